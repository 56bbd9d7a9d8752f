package org.otfs.radio.internal.iq;

import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How one complex sample is stored: I, then Q, each a {@code component}. Single bytes count as little-endian. */
public record SampleFormat(Component component, ByteOrder order) {
    public static final SampleFormat CF32 = littleEndian(Component.F32);
    public static final SampleFormat CS16 = littleEndian(Component.I16);

    private static final Pattern NAME = Pattern.compile("(c[fisu]|[fsu]c)(8|16|32|64)(?:_?([lb])e)?");
    private static final Pattern REAL_NAME = Pattern.compile("r?[fisu](8|16|32|64)(_?[lb]e)?");
    // GNU Radio, PortaPack and Universal Radio Hacker; the last counts the bits of I and Q together.
    private static final Map<String, String> SYNONYMS = Map.of(
            "cfile", "cf32",
            "complex", "cf32",
            "c8", "cs8",
            "c16", "cs16",
            "complex16s", "cs8",
            "complex16u", "cu8",
            "complex32s", "cs16",
            "complex32u", "cu16");

    /** The number type of I and of Q. */
    public enum Component {
        F32(4),
        F64(8),
        I8(1),
        I16(2),
        I24(3),
        I32(4),
        U8(1),
        U16(2),
        U32(4),
        /** As SDRangel stores 24 bits: in the low three bytes, with the sign carried on into the fourth. */
        I24_IN_32(4);

        private final int bytes;

        Component(int bytes) {
            this.bytes = bytes;
        }

        public int bytes() {
            return bytes;
        }
    }

    public static SampleFormat littleEndian(Component component) {
        return new SampleFormat(component, ByteOrder.LITTLE_ENDIAN);
    }

    /** Looks up a file ending, a SigMF datatype or a synonym, in any letter case. */
    public static Optional<SampleFormat> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        Matcher parts = NAME.matcher(SYNONYMS.getOrDefault(lower, lower));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String wanted = parts.group(1).replace("c", "").replace('s', 'i') + parts.group(2);
        for (Component component : Component.values()) {
            if (component.name().equalsIgnoreCase(wanted)) {
                boolean big = component.bytes() > 1 && "b".equals(parts.group(3));
                return Optional.of(big ? new SampleFormat(component, ByteOrder.BIG_ENDIAN) : littleEndian(component));
            }
        }
        return Optional.empty();
    }

    /** Tells whether a name such as {@code f32} or {@code ri16_le} stands for samples without a Q part. */
    public static boolean namesRealSamples(String name) {
        return REAL_NAME.matcher(name.toLowerCase(Locale.ROOT)).matches();
    }

    /** Returns the size of one sample of one channel. */
    public int bytesPerSample() {
        return 2 * component.bytes();
    }

    /** Returns the SigMF datatype, such as {@code ci16_le}. */
    public String datatype() {
        String suffix = order.equals(ByteOrder.BIG_ENDIAN) ? "_be" : "_le";
        return "c" + component.name().toLowerCase(Locale.ROOT) + (component.bytes() > 1 ? suffix : "");
    }
}
