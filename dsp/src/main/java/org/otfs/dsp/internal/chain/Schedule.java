package org.otfs.dsp.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otfs.dsp.internal.chain.Round.Decoding;
import org.otfs.dsp.internal.chain.Round.Feedback;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.StopRule;
import org.otfs.dsp.internal.detection.SymbolPrior;

/**
 * How a receiver spends its effort on a frame. The rounds end early once the checksum holds.
 *
 * @param stopRules makes, from the priors, the rule that may end a round's iterations early
 * @param restartFactor a header that names another constellation starts the detector again, for this many times the
 *     round's iterations; 0 for a detector that follows its priors as they change
 * @param densestBits a denser frame goes straight to the fallback, if there is one
 */
public record Schedule(
        List<Round> rounds,
        Function<List<SymbolPrior>, StopRule> stopRules,
        int restartFactor,
        DecoderBudget budget,
        int densestBits) {
    private static final int ANY_BITS = 6;

    /**
     * What the LDPC decoder may spend.
     *
     * @param hastyFrom the least SINR for a hasty attempt at QPSK, as a multiple of Shannon's limit
     * @param thoroughFrom the same for a thorough one at any constellation
     * @param goOnFrom the same for another round, but with all interference cancelled
     */
    record DecoderBudget(
            int hastyIterations, int thoroughIterations, double hastyFrom, double thoroughFrom, double goOnFrom) {
        /** For detectors whose word on the SINR cannot be relied on. */
        static final DecoderBudget ALWAYS = new DecoderBudget(12, 30, 0, 0, 0);

        /** Under 1.45 times the limit the codes rarely succeed, and another pass is the better buy. */
        static final DecoderBudget BY_SINR = new DecoderBudget(14, 25, 1.45, 0.6, 1);
    }

    /** The threshold estimate has an error floor on a moving channel, which only QPSK tolerates. */
    public static final Schedule MESSAGE_PASSING = new Schedule(
                    usual(2, 2, 3, 3),
                    priors -> StopRule.COUNT,
                    2,
                    DecoderBudget.ALWAYS,
                    Constellation.QPSK.bitsPerSymbol())
            .then(
                    new Round(Feedback.DENSER_GUESS_OR_GO_ON, 4, Decoding.HASTY),
                    new Round(Feedback.NONE, 6, Decoding.THOROUGH));

    public static final Schedule EXPECTATION_PROPAGATION = new Schedule(
                    usual(1, 1, 1, 2), priors -> StopRule.COUNT, 0, DecoderBudget.BY_SINR, ANY_BITS)
            .withFeedback(6);

    /** For a detector of which nothing is known. */
    static Schedule plain(int... iterations) {
        return new Schedule(usual(iterations), priors -> StopRule.COUNT, 1, DecoderBudget.ALWAYS, ANY_BITS)
                .then(new Round(Feedback.DENSER_GUESS, Arrays.stream(iterations).sum(), Decoding.THOROUGH));
    }

    /** For a frame without a checksum: one round, which only the stop rule ends. */
    public static Schedule unchecked(int iterations, Function<List<SymbolPrior>, StopRule> stopRules) {
        return new Schedule(usual(iterations), stopRules, 0, DecoderBudget.ALWAYS, ANY_BITS);
    }

    /** Replaces the rounds that go beyond the usual effort. In those with feedback, the decoder has had its turn before. */
    Schedule withFeedback(int count) {
        Round[] turbo = new Round[count];
        Arrays.setAll(
                turbo, i -> new Round(Feedback.BELIEFS, 1, i == count - 1 ? Decoding.THOROUGH : Decoding.HEADER_ONLY));
        return with(rounds.stream().takeWhile(round -> !round.feedsBack()).toList())
                .then(turbo);
    }

    /** Replaces the usual rounds. */
    Schedule withRounds(int... iterations) {
        return with(usual(iterations))
                .then(rounds.stream().dropWhile(round -> !round.feedsBack()).toArray(Round[]::new));
    }

    /** Returns the schedule of a receiver that has no fallback to leave dense frames to. */
    Schedule takingAnyFrame() {
        return new Schedule(rounds, stopRules, restartFactor, budget, ANY_BITS);
    }

    private Schedule then(Round... more) {
        return with(Stream.concat(rounds.stream(), Arrays.stream(more)).toList());
    }

    private Schedule with(List<Round> others) {
        return new Schedule(others, stopRules, restartFactor, budget, densestBits);
    }

    private static List<Round> usual(int... iterations) {
        return IntStream.range(0, iterations.length)
                .mapToObj(i -> new Round(
                        Feedback.NONE, iterations[i], i == iterations.length - 1 ? Decoding.THOROUGH : Decoding.HASTY))
                .toList();
    }
}
