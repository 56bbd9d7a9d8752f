package org.otfs.transceiver.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers in text, the same in every locale. */
public final class Words {
    private Words() {}

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Writes a rate as {@code --rate} takes it, such as 2.4M. */
    public static String mega(double hertz) {
        return BigDecimal.valueOf(hertz / 1e6)
                        .round(new MathContext(7))
                        .stripTrailingZeros()
                        .toPlainString() + "M";
    }

    /** Writes a frequency to the nearest kHz as options take it, such as -336k or 2M. */
    static String hertz(double hertz) {
        long kilohertz = Math.round(hertz / 1e3);
        return Math.abs(kilohertz) < 1000 ? kilohertz + "k" : mega(1e3 * kilohertz);
    }

    static String dbfs(double level) {
        return Double.isFinite(level) ? format("%.0f dBFS", level) : "no signal";
    }

    /** Writes "1 frame" or "2 frames". */
    public static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    public static double decibels(double power) {
        return 10 * Math.log10(power);
    }
}
