package org.otfs.transceiver.internal.commands;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.internal.frame.FrameFormat;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.pipeline.WarmUp;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;
import picocli.CommandLine.Option;

/** How a run starts and what it prints. */
final class RunOptions {
    /** How often a command looks at its pipelines and at Ctrl-C. */
    static final long POLL_MILLIS = 50;

    @Option(names = "--json", description = "Print the results as one JSON object.")
    boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no status lines.")
    private boolean quiet;

    @Option(names = "--no-warm-up", description = "Start at once, and risk losing a radio's first seconds.")
    private boolean cold;

    /** Returns where status lines go. */
    PrintWriter progress(Terminal terminal) {
        return quiet ? new PrintWriter(Writer.nullWriter()) : terminal.err();
    }

    void warmUp(Terminal terminal, FrameFormat format, double rateHz, List<ReceiverKind> kinds, List<Mcs> schemes) {
        if (!cold) {
            progress(terminal).println("warming up...");
            WarmUp.run(format, rateHz, kinds, schemes, terminal::stopRequested);
        }
    }

    static String describe(FrameFormat format, double rateHz) {
        Profile profile = format.layout().profile();
        return Words.format(
                "%s (%d x %d) at %sS/s",
                profile.name(),
                profile.delayBins(),
                profile.dopplerBins(),
                Words.mega(rateHz).replace("M", " M"));
    }

    /** Starts the results with what the run was set to. */
    static Results results(FrameFormat format, double rateHz) {
        Results results = new Results();
        Profile profile = format.layout().profile();
        results.json()
                .put("profile", profile.name())
                .put("grid", profile.delayBins() + "x" + profile.dopplerBins())
                .put("rate_hz", rateHz);
        return results;
    }
}
