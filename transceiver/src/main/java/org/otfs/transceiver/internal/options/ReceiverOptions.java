package org.otfs.transceiver.internal.options;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.ReceiverKind;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import picocli.CommandLine.Option;

/** Which receiver, on how many threads. */
public final class ReceiverOptions {
    private static final int MOST_WORKERS = 64;
    private static final int MOST_WORKERS_UNASKED = 8;

    @Option(
            names = "--receiver",
            paramLabel = "mp|ep",
            description = "The paper's receiver (default on narrow), or the refined one.")
    private @Nullable ReceiverKind kind;

    @Option(names = "--workers", paramLabel = "N", description = "Decoding threads (one a core, up to 8).")
    private int workers = defaultWorkers();

    public static int defaultWorkers() {
        return Math.min(MOST_WORKERS_UNASKED, Runtime.getRuntime().availableProcessors());
    }

    public ReceiveSetup setup(FrameFormat format) {
        return setup(format, format.layout().profile().defaultReceiver());
    }

    /** Uses {@code preferred} if the user named no receiver and the layout allows it. */
    public ReceiveSetup setup(FrameFormat format, ReceiverKind preferred) {
        GridLayout layout = format.layout();
        if (kind == ReceiverKind.EP) {
            layout.requireRefinedReceiver();
        }
        ReceiverKind usual = layout.suitsRefinedReceiver() ? preferred : ReceiverKind.MP;
        return new ReceiveSetup(
                format, kind == null ? usual : kind, Limits.within("--workers", workers, 1, MOST_WORKERS));
    }
}
