package org.otfs.transceiver.internal.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import org.otfs.transceiver.internal.pipeline.Pipeline;
import org.otfs.transceiver.internal.pipeline.StageTime;

/** Prints a line each second, with the time, a command's own figures, the load and any warnings. */
public final class StatusLine {
    private static final long PERIOD_NANOS = 1_000_000_000;

    private final PrintWriter err;
    private final List<Pipeline> pipelines;
    private final Supplier<String> figures;
    private final Supplier<List<String>> warnings;
    private final long startNanos = System.nanoTime();
    private long lastNanos = startNanos;
    private List<StageTime> lastTimes;

    /** Starts the clock. */
    public StatusLine(
            PrintWriter err,
            List<? extends Pipeline> pipelines,
            Supplier<String> figures,
            Supplier<List<String>> warnings) {
        this.err = err;
        this.pipelines = List.copyOf(pipelines);
        this.figures = figures;
        this.warnings = warnings;
        lastTimes = stageTimes(this.pipelines);
    }

    /** Prints if a new second has begun. Call it often. */
    public void tick() {
        long now = System.nanoTime();
        long second = (now - startNanos) / PERIOD_NANOS;
        if (second == (lastNanos - startNanos) / PERIOD_NANOS) {
            return;
        }
        List<StageTime> times = stageTimes(pipelines);
        double load = StageTime.load(lastTimes, times, (now - lastNanos) * 1e-9);
        StringBuilder line =
                new StringBuilder(Words.format("%4d s  %s  load %.0f%%", second, figures.get(), 100 * load));
        warnings.get().forEach(warning -> line.append("  warning: ").append(warning));
        err.println(line);
        lastNanos = now;
        lastTimes = times;
    }

    private static List<StageTime> stageTimes(List<Pipeline> pipelines) {
        return pipelines.stream()
                .flatMap(pipeline -> pipeline.stageTimes().stream())
                .toList();
    }
}
