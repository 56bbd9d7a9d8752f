package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which receiver, on how many threads. */
public final class ReceiverOptions {
    private static final int MOST_WORKERS = 64;
    private static final int MOST_WORKERS_UNASKED = 8;

    @Option(
            names = "--receiver",
            paramLabel = ReceiverChoice.OPTION_LABEL,
            description =
                    "mp is the paper's receiver, and ep the refined one. auto, the default on narrow, gives QPSK to mp and the rest to ep. FILE.py or FILE.jar is one's own.")
    private @Nullable String name;

    @Option(names = "--workers", paramLabel = "N", description = "Decoding threads (one a core, up to 8).")
    private int workers = defaultWorkers();

    @Mixin
    private ReceiverLoader loader = new ReceiverLoader();

    public static int defaultWorkers() {
        return Math.min(MOST_WORKERS_UNASKED, Runtime.getRuntime().availableProcessors());
    }

    /** Call it after {@link #setup}. */
    public void requireKeptBy(List<String> outputs) throws IOException {
        loader.requireKeptBy(outputs);
    }

    public ReceiveSetup setup(FrameFormat format) throws IOException {
        return setup(format, Recipes.defaultFor(format.layout()));
    }

    /** Uses {@code preferred} if the user named no receiver and the layout allows it. */
    public ReceiveSetup setup(FrameFormat format, Recipe preferred) throws IOException {
        GridLayout layout = format.layout();
        Recipe usual = preferred.suits(layout) ? preferred : Recipes.defaultFor(layout);
        Limits.within("--workers", workers, 1, MOST_WORKERS);
        ReceiverChoice choice = name == null ? ReceiverChoice.of(usual) : loader.load(name, workers);
        choice.recipe().requireSuited(layout);
        return new ReceiveSetup(format, choice, workers);
    }
}
