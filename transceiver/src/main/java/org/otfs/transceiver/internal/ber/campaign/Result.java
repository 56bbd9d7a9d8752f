package org.otfs.transceiver.internal.ber.campaign;

/** A point's counts, which are {@code complete} unless the run ended before its stop rule was met. */
public record Result(Point point, Tally tally, boolean complete) {
    public boolean isWeighted() {
        return point.scenario().propagation().isWeighted();
    }

    /** Returns the command that gives these counts. A point that was cut short is that of its frames so far. */
    public String command() {
        FrameBudget stop = complete || tally.frames() == 0 ? point.stop() : FrameBudget.afterFrames(tally.frames());
        return new Point(point.scenario(), point.options(), point.seed(), stop).command();
    }
}
