package org.otfs.dsp.internal.sync;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.sync.ImageMeter.Proof;

/** Reads a preamble again and again under other corrections, to find those that explain it. It costs many frames' time. */
final class Survey {
    /** A trial must raise the score by this much, so that noise changes nothing. */
    private static final double BETTER_SCORE = 0.06;

    /** The rates that are tried lie this far apart, in symbols of drift over a preamble. */
    private static final double RATE_STEP_SYMBOLS = 1.6;

    /** The finder alone is less particular. */
    private static final double FINDER_STEP_SYMBOLS = 3.4;

    private static final int MOST_CARRIER_STEPS = 3;
    private static final double ALIKE_MISFIT_RATIO = 1.3;
    private static final double ALIKE_MISFIT = 2e-3;

    /** Only a preamble leaves so little, however its echoes have lowered the match. */
    private static final double TELLING_MISFIT = 0.08;

    /** So much misfit beyond the noise means that what repeats is not the preamble as it was matched. */
    private static final double UNEXPLAINED_MISFIT = 0.15;

    /** A slip is the same as a swap with one sample of skew. Of accounts that fit alike, the least surprising wins. */
    private static final double SLIP_SURPRISE = 1;

    private static final double SWAP_SURPRISE = 1.1;
    private static final double TUNING_SURPRISE = 1;
    private static final double SURPRISE_PER_SKEW_SAMPLE = 1.5;
    private static final double SURPRISE_PER_IMAGE = 4;

    /** Corrections, and how a preamble looks under them. */
    private static final class Account {
        final Corrections corrections;
        final Sighting seen = new Sighting();
        double misfit;

        Account(int antennas) {
            corrections = new Corrections(antennas);
        }

        void copyFrom(Account other) {
            corrections.copyFrom(other.corrections);
            seen.copyFrom(other.seen);
        }
    }

    private final StreamGeometry geometry;
    private final SampleRing[] rings;
    private final TrialSearch search;
    private final double reachHz;
    private final int carrierSteps;
    private final double driftSymbols;
    private final int preambleSymbols;
    private final Account trial;
    private final Account lead;

    /** The rivals, of which the first changes only the IQ balance. The others may change the carrier and the rate too. */
    private final Account standing;

    private final Account retuned;
    private final Account swapped;
    private final Account slipped;
    private final Account[] accounts;

    private @Nullable ImageMeter imageMeter;
    private double preambleAt;

    /** @param largestRateError 0 to leave the rate alone */
    Survey(StreamGeometry geometry, SampleRing[] rings, PreambleMatcher matcher, double largestRateError) {
        this.geometry = geometry;
        this.rings = rings;
        search = new TrialSearch(geometry, rings, matcher, Lookout.stretch(geometry));
        reachHz = matcher.reachHz();
        double beyondReachHz = Math.min(StreamGeometry.LARGEST_OFFSET_HZ, geometry.radioRateHz() / 2) - reachHz;
        carrierSteps = (int) Math.max(0, Math.min(MOST_CARRIER_STEPS, Math.ceil(beyondReachHz / (2 * reachHz))));
        preambleSymbols = Preamble.lengthFor(geometry.layout());
        driftSymbols = largestRateError * preambleSymbols;
        trial = new Account(rings.length);
        lead = new Account(rings.length);
        standing = new Account(rings.length);
        retuned = new Account(rings.length);
        swapped = new Account(rings.length);
        slipped = new Account(rings.length);
        accounts = new Account[] {standing, retuned, swapped, slipped};
    }

    /** Tells whether a preamble is clearly better if the stream has slipped. This is cheap. */
    boolean looksBetterSlipped(Corrections present, Sighting seen) {
        trial.corrections.copyFrom(present);
        trial.corrections.slipped = !present.slipped;
        search.searchNear(trial.corrections, seen.radioSample, trial.seen);
        return trial.seen.matched && trial.seen.echoShare > seen.echoShare + BETTER_SCORE;
    }

    /** Seeks a preamble that a slip hides from the finder, in one stretch of the lookout. Returns its start, or NaN. */
    double findSlipped(Corrections present, long from) {
        trial.corrections.copyFrom(present);
        trial.corrections.slipped = !present.slipped;
        return seesOneFrom(from) ? trial.seen.radioSample : Double.NaN;
    }

    /** The same for a preamble that a skew or a wrong rate hides. */
    double findHidden(Corrections present, long from) {
        boolean found = false;
        for (int skew = -1; skew <= 1 && !found; skew += 2) {
            trial.corrections.copyFrom(present);
            trial.corrections.setSkewSamples(skew);
            found = seesOneFrom(from);
        }
        int steps = (int) (driftSymbols / FINDER_STEP_SYMBOLS);
        for (int step = -steps; step <= steps && !found; step++) {
            trial.corrections.copyFrom(present);
            trial.corrections.rateError = step * FINDER_STEP_SYMBOLS / preambleSymbols;
            found = !trial.corrections.isSameAs(present) && seesOneFrom(from);
        }
        return found ? trial.seen.radioSample : Double.NaN;
    }

    /** Tells whether a preamble that matched hints at a fault that is not being corrected. This is cheap. */
    boolean hintsAtFault(Corrections present, Sighting seen) {
        trial.corrections.copyFrom(present);
        trial.seen.copyFrom(seen);
        balance(trial, present, Proof.HINT);
        return !trial.corrections.isSameAs(present) || trial.misfit > 1 - seen.repeatedShare + UNEXPLAINED_MISFIT;
    }

    /**
     * Changes {@code present} to the corrections that explain a preamble best, and describes it under them in {@code seen}.
     * Returns false, with nothing changed, if none explain it.
     *
     * @param usual how the preambles before it looked
     */
    boolean explain(Corrections present, Sighting usual, Sighting seen) {
        preambleAt = seen.radioSample;
        standing.corrections.copyFrom(present);
        standing.seen.copyFrom(seen);
        lead.corrections.copyFrom(present);
        lead.corrections.slipped = !present.slipped;
        findCarrierAndRate(present);
        // Slipped and swapped at once is only a skew by another name, so that view is written over.
        sortBySwap(usual, slipped, swapped);
        lead.corrections.copyFrom(present);
        findCarrierAndRate(present);
        sortBySwap(usual, retuned, swapped);
        double least = Double.POSITIVE_INFINITY;
        for (Account account : accounts) {
            balanceTwice(account, present);
            least = Math.min(least, account.misfit);
        }
        Account best = null;
        for (Account account : accounts) {
            if (account.misfit < ALIKE_MISFIT_RATIO * least + ALIKE_MISFIT
                    && (best == null || surprise(account, present, usual) < surprise(best, present, usual))) {
                best = account;
            }
        }
        if (best == null || !(best.seen.clear || best.misfit < TELLING_MISFIT)) {
            return false;
        }
        present.copyFrom(best.corrections);
        seen.copyFrom(best.seen);
        return true;
    }

    private boolean seesOneFrom(long from) {
        search.search(trial.corrections, from, Lookout.stretch(geometry), trial.seen);
        return trial.seen.score() > 0;
    }

    /** Improves one correction at a time, the likeliest first. Each fault can hide the cure of another, so some come twice. */
    private void findCarrierAndRate(Corrections present) {
        search.searchNear(lead.corrections, preambleAt, lead.seen);
        tryCarriers(Double.NaN);
        if (!lead.seen.clear && triesRatesWithGain()) {
            tryCarriers(Double.NaN);
        }
        for (int skew = -1; skew <= 1 && !lead.seen.clear; skew++) {
            tryCarriers(skew);
        }
        if (!lead.seen.clear && triesRatesWithGain()) {
            tryCarriers(Double.NaN);
        }
        if (lead.seen.matched && lead.corrections.retunedHz != present.retunedHz) {
            centre();
        }
    }

    /** @param skewSamples NaN for the lead's own */
    private void tryCarriers(double skewSamples) {
        double leadHz = lead.corrections.retunedHz;
        for (int step = -carrierSteps; step <= carrierSteps; step++) {
            // The lead's own tuning stands in for the step that it is nearest to.
            double stepHz = 2 * reachHz * step;
            fromLead().retunedHz = Math.abs(stepHz - leadHz) < reachHz / 2 ? leadHz : stepHz;
            if (!Double.isNaN(skewSamples)) {
                trial.corrections.setSkewSamples(skewSamples);
            }
            leadIfBetter();
        }
    }

    private boolean triesRatesWithGain() {
        double before = lead.corrections.rateError;
        int steps = (int) (driftSymbols / RATE_STEP_SYMBOLS);
        for (int step = -steps; step <= steps; step++) {
            fromLead().rateError = step * RATE_STEP_SYMBOLS / preambleSymbols;
            leadIfBetter();
        }
        return lead.corrections.rateError != before;
    }

    /** Tunes to the carrier, or back to where it was expected if it is near there. */
    private void centre() {
        double carrierHz = lead.corrections.retunedHz + lead.seen.cyclesPerSample * geometry.workingRateHz();
        fromLead().retunedHz = Math.abs(carrierHz) < reachHz / 2 ? 0 : carrierHz;
        search.searchNear(trial.corrections, preambleAt, trial.seen);
        if (trial.seen.matched) {
            lead.copyFrom(trial);
        }
    }

    /** With a large skew, the image can match better than the signal. So the best view of each is kept. */
    private void sortBySwap(Sighting usual, Account asUsual, Account otherWay) {
        asUsual.seen.reset();
        otherWay.seen.reset();
        (lead.seen.mirrored == usual.mirrored ? asUsual : otherWay).copyFrom(lead);
        for (int skew = -1; skew <= 1 && lead.seen.matched; skew++) {
            fromLead().setSkewSamples(skew);
            if (looksAgain()) {
                Account kept = trial.seen.mirrored == usual.mirrored ? asUsual : otherWay;
                if (trial.seen.matched && trial.seen.score() > kept.seen.score() + BETTER_SCORE) {
                    kept.copyFrom(trial);
                }
            }
        }
    }

    /** Returns the trial's corrections, for the caller to change one. */
    private Corrections fromLead() {
        trial.corrections.copyFrom(lead.corrections);
        return trial.corrections;
    }

    private void leadIfBetter() {
        if (looksAgain() && trial.seen.score() > lead.seen.score() + BETTER_SCORE) {
            lead.copyFrom(trial);
        }
    }

    /** Runs the trial, unless it is the lead itself. */
    private boolean looksAgain() {
        if (trial.corrections.isSameAs(lead.corrections)) {
            return false;
        }
        search.searchNear(trial.corrections, preambleAt, trial.seen);
        return true;
    }

    /** An image upsets the timing and the carrier that it is measured with, so the preamble is matched again without it. */
    private void balanceTwice(Account account, Corrections present) {
        account.misfit = Double.POSITIVE_INFINITY;
        if (account.seen.matched) {
            trial.copyFrom(account);
            balance(trial, present, Proof.HINT);
            if (!trial.corrections.isSameAs(account.corrections)) {
                search.searchNear(trial.corrections, preambleAt, trial.seen);
                if (trial.seen.matched && trial.seen.mirrored == account.seen.mirrored) {
                    account.copyFrom(trial);
                }
            }
            balance(account, present, Proof.CLEAR);
        }
    }

    private void balance(Account account, Corrections present, Proof proof) {
        if (imageMeter == null && PreambleSpace.suits(geometry.layout())) {
            imageMeter = new ImageMeter(geometry, rings);
        }
        account.misfit = imageMeter == null
                ? Math.max(TELLING_MISFIT, 1 - account.seen.share)
                : imageMeter.balance(account.corrections, present, account.seen, proof);
    }

    private static double surprise(Account account, Corrections present, Sighting usual) {
        IqBalance now = account.corrections.balances[0];
        IqBalance before = present.balances[0];
        boolean tunedAlike = account.corrections.retunedHz == present.retunedHz
                && account.corrections.rateError == present.rateError;
        return (tunedAlike ? 0 : TUNING_SURPRISE)
                + (account.corrections.slipped == present.slipped ? 0 : SLIP_SURPRISE)
                + (account.seen.mirrored == usual.mirrored ? 0 : SWAP_SURPRISE)
                + SURPRISE_PER_SKEW_SAMPLE * Math.abs(now.skewSamples - before.skewSamples)
                + SURPRISE_PER_IMAGE * Math.hypot(now.imageRe - before.imageRe, now.imageIm - before.imageIm);
    }
}
