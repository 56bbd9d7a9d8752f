package org.otfs.transceiver.internal.options;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.text.UserText;

/** Refuses an option's value in one line that names the option and what would do. */
public final class Limits {
    private static final Pattern PAIR = Pattern.compile("\\s*(\\d{1,9})\\s*[xX,\u00d7]\\s*(\\d{1,9})\\s*");

    private Limits() {}

    /** Returns the value if it lies in the range, ends included. */
    public static double within(String option, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new IllegalArgumentException(option + " must be from " + UserText.plain(lowest) + " to "
                    + UserText.plain(highest) + ", not " + UserText.plain(value));
        }
        return value;
    }

    /** Returns the value if it lies in the range, ends included. */
    public static int within(String option, int value, int lowest, int highest) {
        return (int) within(option, (double) value, lowest, highest);
    }

    /** Reads two whole numbers, as in {@code 128x16} or {@code 64,8}. */
    public static int[] pair(String option, String text, String example) {
        Matcher pair = PAIR.matcher(text);
        if (!pair.matches()) {
            throw new IllegalArgumentException(
                    option + " takes two whole numbers, as in " + example + ", not " + UserText.quoted(text));
        }
        return new int[] {Integer.parseInt(pair.group(1)), Integer.parseInt(pair.group(2))};
    }
}
