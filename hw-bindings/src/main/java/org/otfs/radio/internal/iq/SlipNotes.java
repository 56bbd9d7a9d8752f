package org.otfs.radio.internal.iq;

import java.util.Locale;
import java.util.function.Consumer;

/** Tells of the slips in one file: the first few with their places, and the rest as a count. */
final class SlipNotes {
    private static final int MOST_NAMED = 5;

    private final String name;
    private final double rateHz;
    private final Consumer<String> warnings;
    private long named;
    private long unnamed;
    private long lastSample;

    SlipNotes(String name, double rateHz, Consumer<String> warnings) {
        this.name = name;
        this.rateHz = rateHz;
        this.warnings = warnings;
    }

    synchronized void add(long sample, int shiftBytes) {
        lastSample = sample;
        if (named == MOST_NAMED) {
            unnamed++;
            return;
        }
        named++;
        int moved = Math.abs(shiftBytes);
        warnings.accept(String.format(
                Locale.ROOT,
                "the bytes of %s slip at about %s, as after a lost byte or an unknown header: reading moved %d byte%s %s",
                name,
                place(sample),
                moved,
                moved == 1 ? "" : "s",
                shiftBytes < 0 ? "back" : "on"));
    }

    /** Tells of those not yet named. Any thread may call it. */
    synchronized void flush() {
        if (unnamed > 0) {
            warnings.accept("the bytes of " + name + " slip " + (named + unnamed) + " times in all, last at about "
                    + place(lastSample));
            unnamed = 0;
        }
    }

    private String place(long sample) {
        return String.format(Locale.ROOT, "sample %d (%.4f s)", sample, sample / rateHz);
    }
}
