package org.otfs.dsp.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.SmoothedEstimator;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.SymbolDetector;

/** Every {@link Recipe}: a receiver, and its fallbacks in their order. */
public record ChainRecipe(String name, List<Attempt> attempts) implements Recipe {
    private static final int MOST_ITERATIONS = 10_000;

    public static Recipe of(String name, Part<Estimator> estimator, Part<SymbolDetector> detector, Schedule schedule) {
        return of(new Attempt(name, estimator, detector, schedule, Attempt.USUAL_MOST_TAPS));
    }

    public static Recipe of(Attempt only) {
        return new ChainRecipe(only.name(), List.of(only));
    }

    static ChainRecipe of(Recipe recipe) {
        if (recipe instanceof ChainRecipe own) {
            return own;
        }
        throw new IllegalArgumentException("a recipe must start from one of Recipes, not implement Recipe itself");
    }

    @Override
    public Recipe named(String other) {
        if (!other.matches("[\\w.-]{1,40}")) {
            throw new IllegalArgumentException(
                    "a recipe's name has 1 to 40 letters, digits, dots, dashes and underscores");
        }
        Attempt first = attempts.get(0);
        return attempts.size() > 1
                ? new ChainRecipe(other, attempts)
                : of(new Attempt(other, first.estimator(), first.detector(), first.schedule(), first.mostTaps()));
    }

    @Override
    public Recipe withEstimator(Function<LayerGroup, Estimator> estimators) {
        return changed(old ->
                new Attempt(old.name(), Part.onAnyLayout(estimators), old.detector(), old.schedule(), old.mostTaps()));
    }

    @Override
    public Recipe withDetector(Function<LayerGroup, SymbolDetector> detectors) {
        return changed(old -> new Attempt(
                old.name(), old.estimator(), Part.onAnyLayout(detectors), Schedule.plain(1), old.mostTaps()));
    }

    @Override
    public Recipe withRounds(int... iterations) {
        if (iterations.length == 0
                || Arrays.stream(iterations).anyMatch(count -> count < 1 || count > MOST_ITERATIONS)) {
            throw new IllegalArgumentException("a schedule needs rounds of 1 to " + MOST_ITERATIONS
                    + " iterations, not " + Arrays.toString(iterations));
        }
        return changed(old -> old.with(old.schedule().withRounds(iterations)));
    }

    @Override
    public Recipe withFeedback(int rounds) {
        if (rounds < 0 || rounds > MOST_ITERATIONS) {
            throw new IllegalArgumentException("feedback takes 0 to " + MOST_ITERATIONS + " rounds, not " + rounds);
        }
        return changed(old -> old.with(old.schedule().withFeedback(rounds)));
    }

    @Override
    public Recipe orElse(Recipe fallback) {
        return new ChainRecipe(
                name,
                Stream.concat(attempts.stream(), of(fallback).attempts.stream()).toList());
    }

    @Override
    public boolean suits(GridLayout layout) {
        return attempts.stream().anyMatch(attempt -> attempt.suits(layout));
    }

    @Override
    public void requireSuited(GridLayout layout) {
        if (!suits(layout)) {
            int pilotBin = layout.delayBins() - layout.topology().ports() * (layout.maxDelay() + 1);
            throw new IllegalArgumentException(name + " needs the full guard, the pilot in delay bin " + pilotBin
                    + " and at most " + SmoothedEstimator.MOST_BLOCKS + " Doppler bins; mp takes any layout");
        }
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns the receivers that work on a layout. Only the last of them spends extra effort. */
    List<Attempt> attemptsOn(GridLayout layout) {
        requireSuited(layout);
        List<Attempt> usable =
                attempts.stream().filter(attempt -> attempt.suits(layout)).toList();
        Attempt last = usable.get(usable.size() - 1);
        return Stream.concat(
                        usable.stream()
                                .limit(usable.size() - 1L)
                                .map(first -> first.with(first.schedule().withFeedback(0))),
                        Stream.of(last.with(last.schedule().takingAnyFrame())))
                .toList();
    }

    private Recipe changed(UnaryOperator<Attempt> change) {
        return new ChainRecipe(name, attempts.stream().map(change).toList());
    }
}
