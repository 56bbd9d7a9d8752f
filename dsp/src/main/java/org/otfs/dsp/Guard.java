package org.otfs.dsp;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How far the empty cells around the pilot reach along the Doppler axis: the paper's three schemes. */
public final class Guard {
    private static final int EVERY_BIN = -1;

    /** Just wide enough for whole-bin Doppler shifts (section III-A). */
    public static final Guard INTEGER = new Guard(0);

    /** Every Doppler bin (section III-B-1). */
    public static final Guard FULL = new Guard(EVERY_BIN);

    private final int extraBins;

    private Guard(int extraBins) {

        this.extraBins = extraBins;
    }

    /** Returns the integer guard widened by the paper's k-hat, for fractional Doppler (section III-B-2). */
    public static Guard reduced(int extraBins) {
        if (extraBins < 0 || extraBins > Profile.MAX_DOPPLER_BINS) {
            throw new IllegalArgumentException(
                    "a reduced guard takes 0 to " + Profile.MAX_DOPPLER_BINS + " extra bins, not " + extraBins);
        }
        return new Guard(extraBins);
    }

    /** Reads {@code integer}, {@code full} or {@code reduced:K}, in any letter case. */
    public static Guard parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (name.matches("reduced:\\d{1,9}")) {
            return reduced(Integer.parseInt(name.substring(name.indexOf(':') + 1)));
        }
        return switch (name) {
            case "integer" -> INTEGER;
            case "full" -> FULL;
            default ->
                throw new IllegalArgumentException("unknown guard '" + text + "': use integer, full or reduced:K");
        };
    }

    /** Tells whether the guard covers every Doppler bin. */
    public boolean isFull() {
        return extraBins == EVERY_BIN;
    }

    /** Returns k-hat; 0 for the integer and full guards. */
    public int extraBins() {
        return Math.max(0, extraBins);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Guard guard && guard.extraBins == extraBins;
    }

    @Override
    public int hashCode() {
        return extraBins;
    }

    @Override
    public String toString() {
        if (isFull()) {
            return "full";
        }
        return extraBins == 0 ? "integer" : "reduced:" + extraBins;
    }
}
