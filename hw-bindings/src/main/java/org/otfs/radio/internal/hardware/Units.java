package org.otfs.radio.internal.hardware;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes quantities, and text that came from a device, for one-line messages. */
public final class Units {
    private Units() {}

    /** Writes a frequency in MHz. */
    public static String megahertz(double hertz) {
        return plain(hertz / 1e6) + " MHz";
    }

    /** Writes a sample rate in MS/s. */
    public static String megasamples(double hertz) {
        return plain(hertz / 1e6) + " MS/s";
    }

    /** Writes a number with at most six decimals and no trailing zeros. */
    public static String plain(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .setScale(6, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Folds a driver's text into one line with nothing in it that a terminal would obey. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\s]+", " ").strip();
    }
}
