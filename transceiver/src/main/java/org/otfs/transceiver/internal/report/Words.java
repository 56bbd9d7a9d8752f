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

    /** Writes a rate in Mb/s, or in a smaller unit where two decimals would hide it. */
    public static String bitRate(double bitsPerSecond) {
        if (bitsPerSecond == 0 || bitsPerSecond >= 1e5) {
            return format("%.2f Mb/s", bitsPerSecond / 1e6);
        }
        return bitsPerSecond >= 1e3 ? format("%.1f kb/s", bitsPerSecond / 1e3) : twoDigits(bitsPerSecond) + " b/s";
    }

    /** Writes a time in seconds, or in milliseconds where two decimals would hide it. */
    public static String duration(double seconds) {
        return seconds == 0 || seconds >= 0.1 ? format("%.2f s", seconds) : twoDigits(1e3 * seconds) + " ms";
    }

    /** Writes a measured SNR, of which there may be none. */
    public static String snr(double decibels) {
        return Double.isFinite(decibels) ? format("SNR %.1f dB", decibels) : "SNR unknown";
    }

    static String twoDigits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2)).toPlainString();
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
