package org.otfs.dsp.internal.modem;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.GridDetector;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.estimation.TapChannel;
import org.otfs.dsp.internal.estimation.ThresholdEstimator;
import org.otfs.dsp.internal.frame.LayerDecoder;
import org.otfs.dsp.internal.kernel.Triple;
import org.otfs.dsp.internal.modem.StageClock.Stage;

/** The paper's receiver: a threshold estimate, then message passing until the code checks. */
final class PaperReceiver implements GroupReceiver {
    /** For each pair of antennas. Weaker taps count as noise. */
    static final int MOST_TAPS = 40;

    /** At the papers' 0.7 the messages oscillate on about one fading frame in 200, however weak the noise. */
    static final double DAMPING = 0.5;

    private static final int[] ROUNDS = {2, 2, 3, 3};
    private static final int[] EXTRA_ROUNDS = {4, 6};
    private static final int HASTY_LDPC_ITERATIONS = 12;
    private static final int FULL_LDPC_ITERATIONS = 30;

    /** The estimate takes the channel to repeat each frame. This share of the jump that it implies, over N, is its error. */
    private static final double WRAP_AROUND_ERROR = 0.35;

    private final GridLayout layout;
    private final LayerGroup group;
    private final GridDetector detector;
    private final GridDemodulator demodulator;
    private final StageClock clock;
    private final ThresholdEstimator estimator;
    private final TapChannel channel;
    private double disturbance;

    PaperReceiver(
            GridLayout layout, LayerGroup group, GridDetector detector, GridDemodulator demodulator, StageClock clock) {
        this.layout = layout;
        this.group = group;
        this.detector = detector;
        this.demodulator = demodulator;
        this.clock = clock;
        estimator = new ThresholdEstimator(layout);
        channel = new TapChannel(layout.delayBins(), layout.dopplerBins(), true);
    }

    @Override
    public void receive(ComplexBuffer[] bodies, PilotEchoes echoes, double noise) {
        estimate(echoes, noise);
        clock.charge(Stage.ESTIMATE);
        restart(Constellation.QPSK);
        run(ROUNDS);
    }

    @Override
    public void persist() {
        boolean headerMissing = false;
        boolean dense = false;
        for (int member = 0; member < group.size(); member++) {
            if (group.decoders[member].isPending()) {
                headerMissing |= !group.result(member).hasHeader();
                dense |= group.priors.get(member).constellation().bitsPerSymbol() > 2;
            }
        }
        if (headerMissing) {
            // Taking a denser payload for QPSK leaves interference that can hide the header.
            restart(Constellation.QAM16);
        }
        // QPSK has settled by now, and more iterations would only delay the frames behind it.
        if (headerMissing || dense) {
            run(EXTRA_ROUNDS);
        }
    }

    @Override
    public Triple evidence(int member) {
        return detector.evidence(member);
    }

    private void estimate(PilotEchoes echoes, double noise) {
        ComplexBuffer[] grids = demodulator.grids();
        double threshold = layout.profile().thresholdSigmas() * Math.sqrt(noise);
        double unmodelled = 0;
        channel.clear();
        for (int layer : group.layers) {
            int port = layout.topology().portOf(layer);
            for (int antenna = 0; antenna < grids.length; antenna++) {
                unmodelled += estimator.estimate(grids[antenna], antenna, port, threshold, MOST_TAPS, channel);
                if (layout.profile().guard().isFull()) {
                    unmodelled += WRAP_AROUND_ERROR * echoes.wrapAroundJump(antenna, port) / layout.dopplerBins();
                }
            }
        }
        unmodelled += channel.count() * noise / (layout.pilotAmplitude() * layout.pilotAmplitude());
        disturbance = noise + unmodelled / grids.length;
    }

    private void restart(Constellation guess) {
        group.updatePriors(guess);
        detector.start(demodulator.grids(), channel, disturbance);
    }

    private void run(int[] rounds) {
        for (int round = 0; round < rounds.length && group.isPending(); round++) {
            iterate(rounds[round]);
            if (findsOtherConstellation()) {
                restart(Constellation.QPSK);
                iterate(2 * rounds[round]);
            }
            boolean last = round == rounds.length - 1;
            for (int member = 0; member < group.size(); member++) {
                group.decoders[member].decodePayload(
                        evidence(member), last ? FULL_LDPC_ITERATIONS : HASTY_LDPC_ITERATIONS, !last);
            }
            clock.charge(Stage.DECODE);
        }
    }

    private void iterate(int count) {
        for (int i = 0; i < count; i++) {
            detector.iterate();
        }
        group.countIterations(count);
        clock.charge(Stage.DETECT);
    }

    /** Decodes the missing headers, and tells whether one names a constellation that the detector did not assume. */
    private boolean findsOtherConstellation() {
        boolean other = false;
        for (int member = 0; member < group.size(); member++) {
            LayerDecoder decoder = group.decoders[member];
            other |= decoder.decodeHeader(evidence(member))
                    && decoder.result().header.mcs.bitsPerSymbol()
                            != group.priors.get(member).constellation().bitsPerSymbol();
        }
        clock.charge(Stage.DECODE);
        return other;
    }
}
