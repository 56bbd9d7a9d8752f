package org.otfs.dsp.internal.chain;

import org.otfs.dsp.internal.chain.Round.Decoding;
import org.otfs.dsp.internal.chain.StageClock.Stage;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.ExpectationPropagation;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.dsp.internal.detection.StopRule;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.frame.Decoder.OnFailure;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolDetector;

/** One receiver's estimator and detector at work on one group of layers: the steps of {@link ReceiveChain#receive}. */
final class GroupReceiver {
    private static final int FEEDBACK_LDPC_ITERATIONS = 12;

    /** The codes stay at least this much further from Shannon's limit on denser constellations than on QPSK. */
    private static final double DENSE_GAP = 1.17;

    private final String name;
    private final JointLayers group;
    private final Estimator estimator;
    private final ChannelViews channel;
    private final SymbolDetector detector;
    private final Schedule schedule;
    private final Round[] rounds;
    private final StopRule stopRule;
    private final StageClock clock;

    GroupReceiver(Attempt attempt, JointLayers group, PulseShape pulses, StageClock clock) {
        this.group = group;
        this.clock = clock;
        name = attempt.name();
        estimator = attempt.estimator().maker().apply(group);
        channel = new ChannelViews(group, pulses, attempt.mostTaps());
        detector = attempt.detector().maker().apply(group);
        schedule = attempt.schedule();
        rounds = schedule.rounds().toArray(Round[]::new);
        stopRule = schedule.stopRules().apply(group.priors());
    }

    JointLayers group() {
        return group;
    }

    Round[] rounds() {
        return rounds;
    }

    /** Estimates the channel, and hands that to the detector. */
    void estimate(Observation frame) {
        channel.clear();
        estimator.estimate(frame, channel);
        for (ReceivedLayer member : group.members) {
            member.channel = channel;
        }
        clock.charge(Stage.ESTIMATE);
        startDetector(frame, Constellation.QPSK);
    }

    void detect(Observation frame, int mostIterations) {
        int done = 0;
        do {
            if (done == mostIterations - 1 && detector instanceof MessagePassing graph) {
                graph.expectToStop();
            }
            detector.detect(frame, channel, group.likelihoods);
        } while (!stopRule.stopsAfter(++done, mostIterations, group.likelihoods));
        for (ReceivedLayer member : group.members) {
            if (member.decoder.isPending()) {
                member.iterations += done;
                member.shifts = detector instanceof MessagePassing graph ? graph.shifts() : 0;
                member.receiver = name;
            }
        }
        clock.charge(Stage.DETECT);
    }

    /** Decodes the headers and then the payloads. A header may send the detector back to the start. */
    void decode(Observation frame, Round round) {
        boolean guessedWrong = group.findsOtherConstellation();
        clock.charge(Stage.DECODE);
        if (isForFallback()) {
            return;
        }
        if (guessedWrong && schedule.restartFactor() > 0) {
            startDetector(frame, Constellation.QPSK);
            detect(frame, schedule.restartFactor() * round.iterations());
        }
        Decoding decoding = hasHope(frame) ? round.decoding() : Decoding.THOROUGH;
        Schedule.DecoderBudget budget = schedule.budget();
        for (ReceivedLayer member : group.members) {
            double margin = member.sinr() / member.shannonLimit();
            double gap = member.prior.constellation().bitsPerSymbol() > 2 ? DENSE_GAP : 1;
            if (decoding == Decoding.THOROUGH && margin >= budget.thoroughFrom()) {
                member.decoder.decodePayload(member.likelihoods, budget.thoroughIterations(), OnFailure.GO_ON);
            } else if (decoding == Decoding.HASTY && margin >= gap * budget.hastyFrom()) {
                member.decoder.decodePayload(member.likelihoods, budget.hastyIterations(), OnFailure.GIVE_UP);
            }
        }
        clock.charge(Stage.DECODE);
    }

    /** Gives the estimator and the detector what the decoder has learnt, and tells whether the round is worth running. */
    boolean feedBack(Observation frame, Round round) {
        if (round.feedback() == Round.Feedback.BELIEFS) {
            return feedBackBeliefs(frame);
        }
        if (group.lacksHeader()) {
            startDetector(frame, Constellation.QAM16);
            return true;
        }
        return round.feedback() == Round.Feedback.DENSER_GUESS_OR_GO_ON
                && group.densestPendingBits() > Constellation.QPSK.bitsPerSymbol();
    }

    /** Tells whether another round of this receiver could still deliver a layer. */
    boolean hasHope(Observation frame) {
        double needed = schedule.budget().goOnFrom();
        for (int i = 0; i < group.size() && !isForFallback(); i++) {
            ReceivedLayer member = group.members[i];
            if (member.decoder.isPending() && (needed == 0 || bestSinr(frame, i) > needed * member.shannonLimit())) {
                return true;
            }
        }
        return false;
    }

    private boolean feedBackBeliefs(Observation frame) {
        for (ReceivedLayer member : group.members) {
            member.prior.weigh(member.likelihoods, member.beliefs);
            clock.charge(Stage.DETECT);
            member.decoder.feedBack(member.likelihoods, FEEDBACK_LDPC_ITERATIONS, member.beliefs);
            clock.charge(Stage.DECODE);
        }
        if (!group.isPending()) {
            return false;
        }
        estimator.reestimate(frame, group.beliefs, channel);
        clock.charge(Stage.ESTIMATE);
        detector.feedBack(frame, channel, group.beliefs);
        return true;
    }

    private void startDetector(Observation frame, Constellation guess) {
        for (ReceivedLayer member : group.members) {
            member.decoder.describe(member.prior, guess);
            // That one writes every cell.
            if (!(detector instanceof ExpectationPropagation)) {
                member.likelihoods.clear();
            }
        }
        detector.start(frame, channel);
    }

    private boolean isForFallback() {
        return group.densestPendingBits() > schedule.densestBits();
    }

    /** Returns the ratio that a member would reach with all interference cancelled and a perfect estimate. */
    private double bestSinr(Observation frame, int member) {
        double power = 0;
        for (int antenna = 0; antenna < group.layout().topology().antennas(); antenna++) {
            power += channel.readOverTime(member, antenna).meanPower();
        }
        return power / frame.noiseVariance();
    }
}
