package org.otfs.radio.internal.hardware;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads gains as people type them: {@code LNA=16,VGA=20}, or one number for the total. */
public final class GainList {
    /** The name under which a bare number is kept. */
    static final String TOTAL = "";

    private static final Pattern ENTRY =
            Pattern.compile("(?:([A-Z][A-Z0-9_-]*)\\s*=\\s*)?([+-]?(?:\\d+\\.?\\d*|\\.\\d+))\\s*(?:DB)?");

    private GainList() {}

    /** Returns decibels by stage name, in capitals. */
    public static Map<String, Double> parse(String text) {
        Map<String, Double> gains = new HashMap<>();
        for (String entry : text.split(",", -1)) {
            Matcher match = ENTRY.matcher(entry.strip().toUpperCase(Locale.ROOT));
            if (!match.matches()) {
                throw new IllegalArgumentException(
                        "cannot read the gain '" + text + "': write NAME=DB,... or one number of dB");
            }
            String name = match.group(1) == null ? TOTAL : match.group(1);
            if (gains.put(name, Double.parseDouble(match.group(2))) != null) {
                throw new IllegalArgumentException("'" + text + "' gives the same gain twice");
            }
        }
        if (gains.containsKey(TOTAL) && gains.size() > 1) {
            throw new IllegalArgumentException("'" + text + "' mixes a total with named gains: give one or the other");
        }
        return Map.copyOf(gains);
    }
}
