package org.otfs.transceiver.internal.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Reads numbers as people type them: {@code 2.4e6}, {@code 2.4M}, {@code 915MHz}, {@code 20dB}. Every {@code double}
 * option is read as {@link Plain}; an option names a converter here to accept its unit too.
 */
public abstract class Quantity implements ITypeConverter<Double> {
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)\\s*(.*)");

    /** Among small prefixes an m means a thousandth; among large ones it is a carelessly typed M. */
    private enum Prefixes {
        SMALL,
        LARGE
    }

    private final Pattern suffix;
    private final String examples;
    private final Prefixes prefixes;

    private Quantity(String units, String examples, Prefixes prefixes) {
        String letters = prefixes == Prefixes.SMALL ? "[mu\u00b5\u03bcn]?" : "[kKmMgG]?";
        this.suffix = Pattern.compile("(" + letters + ")(?i:" + units + ")?");
        this.examples = examples;
        this.prefixes = prefixes;
    }

    @Override
    public final Double convert(String text) {
        Matcher number = NUMBER.matcher(text.strip());
        if (number.matches()) {
            Matcher unit = suffix.matcher(number.group(2));
            if (unit.matches()) {
                double value = new BigDecimal(number.group(1))
                        .scaleByPowerOfTen(exponent(unit.group(1)))
                        .doubleValue();
                if (Double.isFinite(value) && isUnambiguous(number.group(2))) {
                    return value;
                }
            }
        }
        throw new TypeConversionException(UserText.quoted(text) + " is not a number such as " + examples);
    }

    /** Returns the number if the text has neither a prefix nor a unit. */
    static Optional<Double> bareNumber(String text) {
        Matcher number = NUMBER.matcher(text.strip());
        return number.matches() && number.group(2).isEmpty()
                ? Optional.of(Double.valueOf(number.group(1)))
                : Optional.empty();
    }

    /** A time of "5m" could be minutes as well as milliseconds. */
    private boolean isUnambiguous(String unit) {
        return !(prefixes == Prefixes.SMALL && unit.equals("m"));
    }

    private int exponent(String prefix) {
        return switch (prefix.toLowerCase(Locale.ROOT)) {
            case "" -> 0;
            case "k" -> 3;
            case "m" -> prefixes == Prefixes.SMALL ? -3 : 6;
            case "g" -> 9;
            case "n" -> -9;
            default -> -6;
        };
    }

    /** A number with no unit. */
    public static final class Plain extends Quantity {
        public Plain() {
            super("", "20, 0.5 or 2.4e6", Prefixes.LARGE);
        }
    }

    /** A frequency or a sample rate. */
    public static final class Hertz extends Quantity {
        public Hertz() {
            super("hz|s/s|sps|s", "2.4e6, 2.4M or 915MHz", Prefixes.LARGE);
        }
    }

    /** A level or a ratio in decibels. */
    public static final class Decibels extends Quantity {
        public Decibels() {
            super("db|dbfs", "20 or -3.5dB", Prefixes.LARGE);
        }
    }

    /** A time in seconds. */
    public static final class Seconds extends Quantity {
        public Seconds() {
            super("s", "10, 2.5s or 40ms", Prefixes.SMALL);
        }
    }

    /** A speed in km/h. */
    public static final class Speed extends Quantity {
        public Speed() {
            super("km/h|kmh|kph", "120 or 120km/h", Prefixes.LARGE);
        }
    }

    /** A share in parts per million. */
    public static final class Ppm extends Quantity {
        public Ppm() {
            super("ppm", "40 or -2.5ppm", Prefixes.LARGE);
        }
    }
}
