package org.otfs.transceiver.internal.ber;

import java.io.PrintWriter;
import java.util.Locale;

/** A bar that redraws itself on a terminal, and writes a line now and then to a log. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final double TERMINAL_SECONDS = 0.25;
    private static final double LOG_SECONDS = 15;

    private final PrintWriter err;
    private final String name;

    @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 differ, and there a log merely gets a redrawn bar.
    private final boolean redraws = System.console() != null;

    private final long startNanos = System.nanoTime();
    private double firstShare = Double.NaN;
    private double shownSeconds;
    private int shownLength;

    ProgressBar(PrintWriter err, String name) {
        this.err = err;
        this.name = name;
    }

    void show(double share, long frames) {
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        // Frames from an earlier run took none of this one's time.
        firstShare = Double.isNaN(firstShare) ? share : firstShare;
        if (seconds - shownSeconds < (redraws ? TERMINAL_SECONDS : LOG_SECONDS)) {
            return;
        }
        shownSeconds = seconds;
        int filled = (int) (WIDTH * share);
        String line = String.format(
                Locale.ROOT, "%s [%-" + WIDTH + "s] %3.0f%% %d frames", name, "#".repeat(filled), 100 * share, frames);
        if (share > firstShare) {
            long left = Math.round(seconds * (1 - share) / (share - firstShare));
            line += String.format(Locale.ROOT, ", about %d:%02d left", left / 60, left % 60);
        }
        if (redraws) {
            redraw(line);
        } else {
            err.println(line);
        }
    }

    @Override
    public void close() {
        if (shownLength > 0) {
            redraw("");
        }
    }

    private void redraw(String line) {
        err.print(line + " ".repeat(Math.max(0, shownLength - line.length())) + "\r");
        err.flush();
        shownLength = line.length();
    }
}
