package org.otfs.transceiver.internal.commands;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.pipeline.WarmUp;
import org.otfs.transceiver.internal.pipeline.Workload;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;
import picocli.CommandLine.Option;

/** How a run starts, how long it lasts and what it prints. */
class RunOptions extends OutputOptions {
    /** Stands for no limit. */
    static final double MOST_SECONDS = 1e9;

    /** How often a command looks at its pipelines and at Ctrl-C. */
    static final long POLL_MILLIS = 50;

    @Option(
            names = "--seconds",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Stop after this long; in tx, loopback and recordings, after this much signal.")
    private @Nullable Double seconds;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no status lines.")
    private boolean quiet;

    @Option(names = "--no-warm-up", description = "Start at once, and risk losing a radio's first seconds.")
    private boolean cold;

    RunOptions(Terminal terminal) {
        super(terminal);
    }

    double seconds() {
        return secondsOr(MOST_SECONDS);
    }

    double secondsOr(double usualSeconds) {
        return seconds == null ? usualSeconds : Limits.within("--seconds", seconds, 1e-6, MOST_SECONDS);
    }

    /** Returns where status lines go. */
    PrintWriter progress() {
        return quiet ? new PrintWriter(Writer.nullWriter()) : terminal.err();
    }

    void warmUp(Workload workload) {
        if (!cold) {
            warmUp(workload, progress(), terminal);
        }
    }

    static void warmUp(Workload workload, PrintWriter progress, Terminal terminal) {
        progress.println("warming up...");
        WarmUp.forRadio(workload.alongside(withProgress(workload.alongside(), progress)), terminal::stopRequested);
    }

    /** Returns work that also says, once a second, that the warm-up goes on. */
    private static Runnable withProgress(Runnable work, PrintWriter progress) {
        long startNanos = System.nanoTime();
        AtomicLong secondsShown = new AtomicLong();
        return () -> {
            work.run();
            long elapsed = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
            if (secondsShown.getAndSet(elapsed) != elapsed) {
                progress.println("warming up: Java has been compiling the modem for " + elapsed + " s");
            }
        };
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
