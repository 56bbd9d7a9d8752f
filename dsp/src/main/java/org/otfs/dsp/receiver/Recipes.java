package org.otfs.dsp.receiver;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.internal.chain.ChainRecipe;
import org.otfs.dsp.internal.chain.Part;
import org.otfs.dsp.internal.chain.Schedule;
import org.otfs.dsp.internal.detection.ExpectationPropagation;

/** The registry of receivers: those built in, and those of any {@link RecipeProvider} on the class path. */
public final class Recipes {
    /** The paper's receiver: a threshold estimate, then message passing. It works with every guard and pilot place. */
    public static final Recipe MP =
            ChainRecipe.of("mp", Part.THRESHOLD, Part.MESSAGE_PASSING, Schedule.MESSAGE_PASSING);

    /** A smoothed estimate, then expectation propagation. It needs the full guard, at the end of the block. */
    public static final Recipe EP = ChainRecipe.of(
            "ep",
            Part.SMOOTHED,
            Part.expectationPropagation(ExpectationPropagation.Equalizers.CELLS_OR_BLOCKS),
            Schedule.EXPECTATION_PROPAGATION);

    /**
     * {@link #MP} for QPSK, and {@link #EP} for denser frames and failures. Where the layout rules that out, {@link
     * #MP} alone.
     */
    public static final Recipe AUTO = MP.orElse(EP).named("auto");

    private Recipes() {}

    /**
     * Starts a receiver from its detector, for any layout. It is given {@link #EP}'s estimate where the layout allows that and
     * otherwise {@link #MP}'s. A whole receiver ignores the estimate, and does both steps in its detector.
     */
    public static Recipe of(String name, Function<LayerGroup, SymbolDetector> detectors) {
        return ChainRecipe.of(name, Part.BEST_ESTIMATOR, Part.MESSAGE_PASSING, Schedule.MESSAGE_PASSING)
                .named(name)
                .withDetector(detectors);
    }

    /** Returns every recipe, those built in first. */
    public static List<Recipe> all() {
        Stream<Recipe> provided = ServiceLoader.load(RecipeProvider.class).stream()
                .map(provider -> provider.get().recipe());
        return Stream.concat(Stream.of(MP, EP, AUTO), provided).toList();
    }

    /** Finds a recipe by its name, in any letter case. */
    public static Optional<Recipe> named(String name) {
        return all().stream()
                .filter(recipe -> recipe.name().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    /** Returns the receiver that {@code otfs} uses when none is named. */
    public static Recipe defaultFor(GridLayout layout) {
        if (!EP.suits(layout)) {
            return MP;
        }
        return layout.profile().defaultReceiver() == ReceiverKind.MP ? AUTO : EP;
    }
}
