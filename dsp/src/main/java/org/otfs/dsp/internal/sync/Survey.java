package org.otfs.dsp.internal.sync;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.frame.Preamble;

/** Reads a preamble again and again under other corrections, to find those that explain it. It costs several frames' time. */
final class Survey {
    /** A trial must raise the score by this much, so that noise changes nothing. */
    private static final double BETTER_SCORE = 0.06;

    /** The rates that are tried lie this far apart, in symbols of drift over a preamble. */
    private static final double RATE_STEP_SYMBOLS = 1.6;

    /** The finder fails once a segment drifts by about this many symbols. */
    private static final double FINDER_DRIFT_SYMBOLS = 0.45;

    private static final int MOST_CARRIER_STEPS = 3;
    private static final double ALIKE_MISFIT_RATIO = 1.3;
    private static final double ALIKE_MISFIT = 2e-3;

    /** A slip is the same as a swap with one sample of skew. Of two accounts that fit alike, the less surprising wins. */
    private static final double SLIP_SURPRISE = 1;

    private static final double SWAP_SURPRISE = 1.1;
    private static final double SURPRISE_PER_SKEW_SAMPLE = 1.5;

    /** Corrections, and how a preamble looks under them. */
    private static final class Account {
        final Corrections corrections;
        final Sighting seen = new Sighting();
        double misfit;

        Account(int antennas) {
            corrections = new Corrections(antennas);
        }
    }

    private final StreamGeometry geometry;
    private final SampleRing[] rings;
    private final TrialSearch search;
    private final double reachHz;
    private final int carrierSteps;
    private final double rateStep;
    private final int rateSteps;
    private final Account trial;
    private final Account inStep;
    private final Account outOfStep;
    private @Nullable ImageMeter imageMeter;

    /** @param largestRateError 0 to leave the rate alone */
    Survey(StreamGeometry geometry, SampleRing[] rings, PreambleMatcher matcher, long longestStretch, double largestRateError) {
        this.geometry = geometry;
        this.rings = rings;
        search = new TrialSearch(geometry, rings, matcher, longestStretch);
        reachHz = matcher.reachHz();
        double beyondReachHz = Math.min(StreamGeometry.LARGEST_OFFSET_HZ, geometry.radioRateHz() / 2) - reachHz;
        carrierSteps = (int) Math.max(0, Math.min(MOST_CARRIER_STEPS, Math.ceil(beyondReachHz / (2 * reachHz))));
        rateStep = RATE_STEP_SYMBOLS / Preamble.lengthFor(geometry.layout());
        rateSteps = (int) (largestRateError / rateStep);
        trial = new Account(rings.length);
        inStep = new Account(rings.length);
        outOfStep = new Account(rings.length);
    }

    /** Seeks a preamble that a fault hides from the finder. Returns where it starts, or NaN. */
    double findHidden(Corrections present, long from, long length) {
        trial.corrections.copyFrom(present);
        trial.corrections.slipped = !present.slipped;
        boolean found = sees(from, length);
        for (int skew = -1; skew <= 1 && !found; skew += 2) {
            trial.corrections.copyFrom(present);
            trial.corrections.setSkewSamples(skew);
            found = sees(from, length);
        }
        double finderReach = FINDER_DRIFT_SYMBOLS * Preamble.SEGMENTS / Preamble.lengthFor(geometry.layout());
        int steps = (int) Math.round(rateSteps * rateStep / (1.5 * finderReach));
        for (int step = -steps; step <= steps && !found; step++) {
            trial.corrections.copyFrom(present);
            trial.corrections.rateError = 1.5 * finderReach * step;
            found = !trial.corrections.isSameAs(present) && sees(from, length);
        }
        return found ? trial.seen.radioSample : Double.NaN;
    }

    /** Tells whether a preamble that matched shows another IQ balance than the present one. This alone is cheap. */
    boolean showsOtherBalance(Corrections present, Sighting seen) {
        trial.corrections.copyFrom(present);
        trial.seen.copyFrom(seen);
        balance(trial, present);
        return !trial.corrections.isSameAs(present);
    }

    /**
     * Changes {@code present} to the corrections that explain a preamble best, and describes it under them in {@code seen}.
     * Returns false, with nothing changed, if none explain it.
     *
     * @param usual how the preambles before it looked
     */
    boolean explain(Corrections present, Sighting usual, Sighting seen) {
        inStep.corrections.copyFrom(present);
        outOfStep.corrections.copyFrom(present);
        outOfStep.corrections.slipped = !present.slipped;
        improve(inStep, present, seen.radioSample);
        improve(outOfStep, present, seen.radioSample);
        Account best = inStep.misfit <= outOfStep.misfit ? inStep : outOfStep;
        if (!best.seen.isClear()) {
            return false;
        }
        if (Math.max(inStep.misfit, outOfStep.misfit) < ALIKE_MISFIT_RATIO * best.misfit + ALIKE_MISFIT) {
            best = surprise(inStep, present, usual) <= surprise(outOfStep, present, usual) ? inStep : outOfStep;
        }
        present.copyFrom(best.corrections);
        seen.copyFrom(best.seen);
        return true;
    }

    private boolean sees(long from, long length) {
        search.search(trial.corrections, from, length, trial.seen);
        return trial.seen.score() > 0;
    }

    private void improve(Account account, Corrections present, double radioSample) {
        search.searchNear(account.corrections, radioSample, account.seen);
        // Each fault can hide the cure of another.
        for (int round = 0; round < 2 && (round == 0 || !account.seen.isClear()); round++) {
            trySkews(account, radioSample);
            if (!account.seen.isClear()) {
                tryRates(account, radioSample);
            }
            if (!account.seen.isClear()) {
                tryCarriers(account, radioSample);
            }
        }
        account.misfit = Double.POSITIVE_INFINITY;
        if (account.seen.isClear()) {
            if (account.corrections.retunedHz != present.retunedHz) {
                centre(account, radioSample);
                trySkews(account, radioSample);
            }
            balance(account, present);
        }
    }

    private void trySkews(Account account, double radioSample) {
        for (int skew = -1; skew <= 1; skew++) {
            trial.corrections.copyFrom(account.corrections);
            trial.corrections.setSkewSamples(skew);
            keepIfBetter(account, radioSample);
        }
    }

    private void tryRates(Account account, double radioSample) {
        for (int step = -rateSteps; step <= rateSteps; step++) {
            trial.corrections.copyFrom(account.corrections);
            trial.corrections.rateError = step * rateStep;
            keepIfBetter(account, radioSample);
        }
    }

    private void tryCarriers(Account account, double radioSample) {
        for (int step = -carrierSteps; step <= carrierSteps; step++) {
            trial.corrections.copyFrom(account.corrections);
            trial.corrections.retunedHz = 2 * reachHz * step;
            keepIfBetter(account, radioSample);
        }
    }

    private void keepIfBetter(Account account, double radioSample) {
        if (!trial.corrections.isSameAs(account.corrections)) {
            search.searchNear(trial.corrections, radioSample, trial.seen);
            if (trial.seen.score() > account.seen.score() + BETTER_SCORE) {
                account.corrections.copyFrom(trial.corrections);
                account.seen.copyFrom(trial.seen);
            }
        }
    }

    /** Tunes to the carrier, or back to where it was expected if it is near there. */
    private void centre(Account account, double radioSample) {
        double carrierHz = account.corrections.retunedHz + account.seen.cyclesPerSample * geometry.workingRateHz();
        trial.corrections.copyFrom(account.corrections);
        trial.corrections.retunedHz = Math.abs(carrierHz) < reachHz / 2 ? 0 : carrierHz;
        search.searchNear(trial.corrections, radioSample, trial.seen);
        if (trial.seen.isClear()) {
            account.corrections.copyFrom(trial.corrections);
            account.seen.copyFrom(trial.seen);
        }
    }

    private void balance(Account account, Corrections present) {
        if (imageMeter == null && PreambleSpace.suits(geometry.layout())) {
            imageMeter = new ImageMeter(geometry, rings);
        }
        account.misfit = imageMeter == null
                ? Math.abs(1 - account.seen.share)
                : imageMeter.balance(account.corrections, present, account.seen);
    }

    private static double surprise(Account account, Corrections present, Sighting usual) {
        double skewChange = account.corrections.balances[0].skewSamples - present.balances[0].skewSamples;
        return (account.corrections.slipped == present.slipped ? 0 : SLIP_SURPRISE)
                + (account.seen.mirrored == usual.mirrored ? 0 : SWAP_SURPRISE)
                + SURPRISE_PER_SKEW_SAMPLE * Math.abs(skewChange);
    }
}
