package org.otfs.transceiver.internal.link.protocol;

import java.util.List;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.frame.LayerReport;

/**
 * Tells the other station which MCS would deliver the most. Each frame's quality gives every MCS a chance of success;
 * averaging chances, not qualities, is what makes the choice right under fading. Each MCS's threshold is corrected by
 * what becomes of its frames. Frames that vanish whole say nothing about the MCS, and do not lower it.
 */
final class McsAdvisor {
    /** The schemes worth using, slowest first. Each of the others is both slower and weaker than one of these. */
    static final List<Mcs> LADDER = List.of(
            Mcs.QPSK_1_2,
            Mcs.QPSK_2_3,
            Mcs.QPSK_3_4,
            Mcs.QPSK_5_6,
            Mcs.QAM16_1_2,
            Mcs.QAM16_2_3,
            Mcs.QAM16_3_4,
            Mcs.QAM16_5_6,
            Mcs.QAM64_2_3,
            Mcs.QAM64_3_4,
            Mcs.QAM64_5_6,
            Mcs.QAM64_UNCODED);

    /** Where half of the frames pass on white noise, as measured on the narrow profile with the ep receiver. */
    private static final double[] FIRST_THRESHOLDS_DB = {
        1.2, 3.3, 4.3, 5.4, 6.7, 9.3, 10.4, 11.7, 14.1, 15.6, 17.4, 24.6
    };

    private static final double WATERFALL_WIDTH_DB = 0.35;
    private static final double LEARNING_STEP_DB = 0.4;
    private static final double SURPRISE_STEP = 0.15;
    private static final double MOST_EASED_DB = 6;
    private static final double HIGHEST_QUALITY_DB = 60;
    private static final double FRAME_WEIGHT = 1.0 / 24;
    private static final double MEMORY_NANOS = 0.5e9;

    private final FrameSizes sizes;
    private final double[] thresholdsDb = FIRST_THRESHOLDS_DB.clone();
    private final double[] chances = new double[LADDER.size()];
    private long frames;
    private long lastFrameAt;
    private double meanSnrDb = Double.NaN;
    private double meanLossDb;

    McsAdvisor(FrameSizes sizes) {
        this.sizes = sizes;
    }

    /** Notes a frame from the other station whose header was good. */
    void observe(long now, LayerReport frame) {
        double snrDb = bounded(10 * Math.log10(frame.snr()));
        // The error vector also shows fading across the band and the receiver's own faults, but a failed frame has
        // none.
        double qualityDb = frame.evm() > 0 ? bounded(-20 * Math.log10(frame.evm())) : snrDb - meanLossDb;
        double aged = Math.min(0.5, (now - lastFrameAt) / MEMORY_NANOS);
        double weight = Math.max(Math.max(FRAME_WEIGHT, aged), 1.0 / ++frames);
        lastFrameAt = now;
        meanSnrDb = frames == 1 ? snrDb : meanSnrDb + weight * (snrDb - meanSnrDb);
        meanLossDb += weight * (snrDb - qualityDb - meanLossDb);
        int used = LADDER.indexOf(frame.mcs());
        // The sturdiest scheme is the last resort whatever its threshold, and carries mostly short frames.
        if (used > 0) {
            learn(used, qualityDb, frame.isOk());
        }
        for (int rung = 0; rung < chances.length; rung++) {
            chances[rung] += weight * (chance(rung, qualityDb) - chances[rung]);
        }
    }

    Mcs advice() {
        int best = 0;
        for (int rung = 1; rung < chances.length; rung++) {
            if (chances[rung] > 0.25 && expectedBytes(rung) > expectedBytes(best)) {
                best = rung;
            }
        }
        return LADDER.get(best);
    }

    /** Returns NaN until a frame was heard. */
    double snrDb() {
        return meanSnrDb;
    }

    private double expectedBytes(int rung) {
        int overhead = LinkFrame.HEADER_BYTES + LinkFrame.PIECE_HEAD_BYTES;
        return chances[rung] * (sizes.capacity(LADDER.get(rung)) - overhead);
    }

    private double chance(int rung, double qualityDb) {
        return 1 / (1 + Math.exp((thresholdsDb[rung] - qualityDb) / WATERFALL_WIDTH_DB));
    }

    private void learn(int used, double qualityDb, boolean passed) {
        double stepDb = LEARNING_STEP_DB * (chance(used, qualityDb) - (passed ? 1 : 0));
        if (passed && qualityDb < thresholdsDb[used]) {
            // Successes far under the threshold come only from rare probes, so each must count for more.
            stepDb -= SURPRISE_STEP * (thresholdsDb[used] - qualityDb);
        }
        thresholdsDb[used] = Math.max(FIRST_THRESHOLDS_DB[used] - MOST_EASED_DB, thresholdsDb[used] + stepDb);
        for (int rung = 1; rung < thresholdsDb.length; rung++) {
            if (passed ? rung < used : rung > used) {
                thresholdsDb[rung] = passed
                        ? Math.min(thresholdsDb[rung], thresholdsDb[used])
                        : Math.max(thresholdsDb[rung], thresholdsDb[used]);
            }
        }
    }

    private static double bounded(double decibels) {
        return decibels > -HIGHEST_QUALITY_DB ? Math.min(HIGHEST_QUALITY_DB, decibels) : -HIGHEST_QUALITY_DB;
    }
}
