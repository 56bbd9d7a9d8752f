package org.otfs.dsp.internal.modem;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.ExpectationPropagation;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.estimation.SmoothedEstimator;
import org.otfs.dsp.internal.frame.LayerDecoder;
import org.otfs.dsp.internal.kernel.Triple;
import org.otfs.dsp.internal.modem.StageClock.Stage;

/** The refined receiver: a smoothed estimate, then expectation propagation until the code checks. */
final class RefinedReceiver implements GroupReceiver {
    private static final int[] ROUNDS = {1, 1, 1, 2};
    private static final int FEEDBACK_ROUNDS = 6;
    private static final int HASTY_LDPC_ITERATIONS = 14;
    private static final int FULL_LDPC_ITERATIONS = 25;
    private static final int FEEDBACK_LDPC_ITERATIONS = 12;

    /** Under this many times Shannon's limit the codes rarely succeed, and another pass is the better buy. */
    private static final double WORTH_DECODING = 1.45;

    /** Under this many times Shannon's limit they are not even tried. */
    private static final double HOPELESS = 0.6;

    private final LayerGroup group;
    private final StageClock clock;
    private final ExpectationPropagation detector;
    private final List<SmoothedEstimator> estimators;

    RefinedReceiver(GridLayout layout, LayerGroup group, StageClock clock) {
        this.group = group;
        this.clock = clock;
        detector = new ExpectationPropagation(layout, group.layers, group.priors);
        estimators = Arrays.stream(group.layers)
                .mapToObj(layer -> new SmoothedEstimator(layout, layer))
                .toList();
    }

    @Override
    public void receive(ComplexBuffer[] bodies, PilotEchoes echoes, double noise) {
        for (int member = 0; member < group.size(); member++) {
            for (int antenna = 0; antenna < bodies.length; antenna++) {
                estimators.get(member).estimate(echoes, antenna, noise, detector.channel(member, antenna));
            }
        }
        clock.charge(Stage.ESTIMATE);
        group.updatePriors(Constellation.QPSK);
        detector.start(bodies, noise);
        for (int round = 0; round < ROUNDS.length && (round == 0 || hasHope()); round++) {
            for (int pass = 0; pass < ROUNDS[round]; pass++) {
                detector.iterate();
            }
            group.countIterations(ROUNDS[round]);
            clock.charge(Stage.DETECT);
            decode(round == ROUNDS.length - 1);
        }
    }

    /** Turbo rounds: the decoder's beliefs sharpen the symbols, and the symbols sharpen the channel estimate. */
    @Override
    public void persist() {
        for (int round = 0; round < FEEDBACK_ROUNDS && hasHope(); round++) {
            detector.weighConstellations();
            clock.charge(Stage.DETECT);
            for (int member = 0; member < group.size(); member++) {
                group.decoders[member].feedBack(evidence(member), FEEDBACK_LDPC_ITERATIONS, detector.moments(member));
            }
            clock.charge(Stage.DECODE);
            if (!group.isPending()) {
                return;
            }
            detector.estimateAgain(estimators);
            clock.charge(Stage.ESTIMATE);
            detector.iterateFromPosterior();
            group.countIterations(1);
            clock.charge(Stage.DETECT);
            decodeHeaders();
        }
        decode(true);
    }

    @Override
    public Triple evidence(int member) {
        return detector.evidence(member);
    }

    private void decode(boolean thorough) {
        decodeHeaders();
        for (int member = 0; member < group.size(); member++) {
            LayerDecoder decoder = group.decoders[member];
            if (thorough && detector.sinr(member) > HOPELESS * shannonLimit(member)) {
                decoder.decodePayload(evidence(member), FULL_LDPC_ITERATIONS, false);
            } else if (detector.sinr(member) > WORTH_DECODING * shannonLimit(member)) {
                decoder.decodePayload(evidence(member), HASTY_LDPC_ITERATIONS, true);
            }
        }
        clock.charge(Stage.DECODE);
    }

    private void decodeHeaders() {
        for (int member = 0; member < group.size(); member++) {
            if (group.decoders[member].decodeHeader(evidence(member))) {
                group.updatePrior(member, Constellation.QPSK);
            }
        }
    }

    private boolean hasHope() {
        for (int member = 0; member < group.size(); member++) {
            if (group.decoders[member].isPending() && detector.bestSinr(member) > shannonLimit(member)) {
                return true;
            }
        }
        return false;
    }

    private double shannonLimit(int member) {
        Mcs mcs = group.result(member).hasHeader() ? group.result(member).header.mcs : Mcs.QPSK_1_2;
        return Math.pow(2, mcs.bitsPerSymbol() * mcs.codeRate()) - 1;
    }
}
