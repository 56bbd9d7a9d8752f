package org.otfs.transceiver.internal.ber;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.TypeConversionException;

/** Reads the option values that hold several numbers. */
final class Values {
    private static final int MOST_VALUES = 1000;
    private static final Pattern PAIR = Pattern.compile("(\\d{1,6})\\s*[xX,\u00d7]\\s*(\\d{1,6})");

    record Pair(int first, int second) {}

    private Values() {}

    /** Reads numbers and ranges between commas, such as {@code 0:2:10,15}. A range is first, step and last. */
    static List<Double> list(String option, String text, Quantity unit) {
        List<Double> values = new ArrayList<>();
        try {
            for (String item : text.split(",", -1)) {
                String[] parts = item.split(":", -1);
                if (parts.length == 1) {
                    values.add(unit.convert(item));
                } else if (parts.length == 3) {
                    addRange(unit.convert(parts[0]), unit.convert(parts[1]), unit.convert(parts[2]), values);
                } else {
                    throw new TypeConversionException("a range is FIRST:STEP:LAST, not " + UserText.quoted(item));
                }
            }
        } catch (TypeConversionException e) {
            throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
        }
        return values;
    }

    static Pair pair(String option, String text, String example) {
        Matcher parts = PAIR.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    option + " takes two whole numbers such as " + example + ", not " + UserText.quoted(text));
        }
        return new Pair(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    private static void addRange(double first, double step, double last, List<Double> values) {
        double steps = Math.floor((last - first) / step + 1e-9);
        if (!(steps >= 0 && steps < MOST_VALUES)) {
            throw new TypeConversionException(
                    "a range is FIRST:STEP:LAST, such as 0:2:20, with 1 to " + MOST_VALUES + " values");
        }
        for (int i = 0; i <= steps; i++) {
            // In decimal, so that steps of 0.1 land on 0.3.
            values.add(BigDecimal.valueOf(step)
                    .multiply(BigDecimal.valueOf(i))
                    .add(BigDecimal.valueOf(first))
                    .doubleValue());
        }
    }
}
