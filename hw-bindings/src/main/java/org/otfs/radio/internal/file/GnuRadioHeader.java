package org.otfs.radio.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otfs.radio.internal.file.PmtDictionary.Malformed;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleFormat.Component;

/**
 * The header of one segment from GNU Radio's metadata sink: a fixed dictionary, then one of the stream's tags.
 *
 * @param format empty if the samples are real-valued, or of a type that cannot be read
 * @param centreHz NaN if no {@code rx_freq} tag has come
 * @param dataBytes 0 until the sink has finished the segment
 */
record GnuRadioHeader(
        Optional<SampleFormat> format, OptionalDouble sampleRateHz, double centreHz, int headerBytes, long dataBytes) {
    private static final String FIXED_KEYS = "version|rx_rate|rx_time|size|type|cplx|strt|bytes";
    private static final int FIRST_KEY_BYTES = 16;
    private static final int FIRST_READ_BYTES = 1024;
    private static final int MOST_HEADER_BYTES = 16 << 20;
    private static final long MOST_DATA_BYTES = 1L << 50;
    private static final double MOST_HZ = 1e12;

    static boolean startsAt(SeekableByteChannel file, long at) throws IOException {
        return PmtDictionary.startsWithKey(SampleFiles.readUpTo(file.position(at), FIRST_KEY_BYTES), FIXED_KEYS);
    }

    static GnuRadioHeader read(SeekableByteChannel file, long at) throws IOException, Malformed {
        ByteBuffer bytes = SampleFiles.readUpTo(file.position(at), FIRST_READ_BYTES);
        Map<String, Double> fixed = PmtDictionary.read(bytes);
        if (fixed.getOrDefault("version", 0.0) != 0) {
            throw new Malformed("has a version other than 0");
        }
        int headerBytes = (int) count(fixed, "strt", bytes.position(), MOST_HEADER_BYTES);
        long dataBytes = count(fixed, "bytes", 0, MOST_DATA_BYTES);
        if (headerBytes > file.size() - at) {
            throw new Malformed("is cut short");
        }
        ByteBuffer tags = SampleFiles.readUpTo(file.position(at + bytes.position()), headerBytes - bytes.position());
        double rateHz = fixed.getOrDefault("rx_rate", 0.0);
        return new GnuRadioHeader(
                format(fixed),
                rateHz >= 1 && rateHz <= MOST_HZ ? OptionalDouble.of(rateHz) : OptionalDouble.empty(),
                centreHz(tags),
                headerBytes,
                dataBytes);
    }

    /** Any block may have added tags, so those that cannot be read are no reason to refuse the samples. */
    private static double centreHz(ByteBuffer tags) {
        try {
            double centreHz = PmtDictionary.read(tags).getOrDefault("rx_freq", 0.0);
            return centreHz > 0 && centreHz <= MOST_HZ ? centreHz : Double.NaN;
        } catch (Malformed e) {
            return Double.NaN;
        }
    }

    private static Optional<SampleFormat> format(Map<String, Double> fixed) throws Malformed {
        Optional<Component> component =
                switch ((int) count(fixed, "type", 0, Integer.MAX_VALUE)) {
                    case 0 -> Optional.of(Component.I8);
                    case 1 -> Optional.of(Component.I16);
                    case 2 -> Optional.of(Component.I32);
                    case 5 -> Optional.of(Component.F32);
                    case 6 -> Optional.of(Component.F64);
                    default -> Optional.empty();
                };
        return count(fixed, "cplx", 0, 1) == 1 ? component.map(SampleFormat::littleEndian) : Optional.empty();
    }

    private static long count(Map<String, Double> fixed, String key, long lowest, long highest) throws Malformed {
        Double number = fixed.get(key);
        if (number == null) {
            throw new Malformed("has no number for " + key);
        }
        if (number < lowest || number > highest) {
            throw new Malformed("gives " + key + " a value that is not from " + lowest + " to " + highest);
        }
        return number.longValue();
    }
}
