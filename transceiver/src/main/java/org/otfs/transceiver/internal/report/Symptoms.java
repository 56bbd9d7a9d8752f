package org.otfs.transceiver.internal.report;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerReport;

/** Sums over frames that only a diagnosis needs. Its owner guards it. */
final class Symptoms {
    /** The frames found, however many layers each has. */
    long frames;

    /** The layers whose header arrived and whose payload did not. */
    long badPayloads;

    /** The MCS of the latest of those. */
    @Nullable
    Mcs failedMcs;

    /** The layers that arrived once interference was cut out. */
    long rescued;

    private double powerSum;
    private double failedSnrSum;
    private long withHeader;
    private double dopplerSpreadSumHz;

    void add(FrameReport frame, int[] layers) {
        frames++;
        powerSum += frame.power();
        for (int layer : layers) {
            LayerReport result = frame.layer(layer);
            rescued += result.isOk() && frame.hadInterference() ? 1 : 0;
            if (result.hasHeader()) {
                withHeader++;
                dopplerSpreadSumHz += frame.dopplerSpreadHz();
            }
            if (result.hasHeader() && !result.isOk()) {
                badPayloads++;
                failedMcs = result.mcs();
                failedSnrSum += Float.isFinite(result.snr()) ? result.snr() : 0;
            }
        }
    }

    /** Returns the frames' mean power, full scale being 1; NaN without frames. */
    double power() {
        return powerSum / frames;
    }

    /** Returns the mean SNR of the bad payloads; NaN without any. */
    double failedSnrDb() {
        return Words.decibels(failedSnrSum / badPayloads);
    }

    /** Returns NaN without headers. */
    double dopplerSpreadHz() {
        return dopplerSpreadSumHz / withHeader;
    }
}
