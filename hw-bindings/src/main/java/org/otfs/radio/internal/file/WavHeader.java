package org.otfs.radio.internal.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.util.OptionalDouble;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleFormat.Component;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;

/**
 * What precedes the samples of a WAV or RF64 file. Each pair of audio channels is one I/Q channel.
 *
 * @param centreHz from the {@code auxi} chunk, which has 32 bits for it; NaN without one
 */
record WavHeader(SampleFormat format, int channels, OptionalDouble sampleRateHz, long dataBytes, double centreHz) {
    static final long UNKNOWN_LENGTH = Long.MAX_VALUE;
    static final int WRITTEN_BYTES = 44;

    private static final long MAX_SIZE_FIELD = 0xFFFF_FFFFL;
    private static final int MAX_HEADER_BYTES = 16 << 20;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int FORMAT_BYTES = 16;
    private static final int SUBFORMAT_OFFSET = 24;
    private static final int AUXI_CENTRE_OFFSET = 32;
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    /** Reads up to the first sample. {@code fileBytes} is 0 for a pipe. */
    static WavHeader read(String name, ReadableByteChannel input, long fileBytes) throws IOException {
        ByteBuffer riff = take(name, input, 12);
        if (!tag(riff, 0).matches("RIFF|RF64|BW64") || !tag(riff, 8).equals("WAVE")) {
            throw Messages.about(name, "is not a WAV file: it does not start with RIFF and WAVE");
        }
        ByteBuffer format = ByteBuffer.allocate(0);
        long rf64DataBytes = 0;
        double centreHz = Double.NaN;
        for (long headerBytes = 0; ; ) {
            ByteBuffer chunk = take(name, input, 8);
            long size = Integer.toUnsignedLong(chunk.getInt(4));
            if (tag(chunk, 0).equals("data")) {
                // A recorder that streams, or was killed, leaves 0 or all ones; past 4 GB the field has wrapped.
                boolean unknown = size == 0 || size == MAX_SIZE_FIELD || fileBytes > MAX_SIZE_FIELD;
                return of(name, format, rf64DataBytes > 0 ? rf64DataBytes : unknown ? UNKNOWN_LENGTH : size, centreHz);
            }
            headerBytes += 8 + size;
            if (headerBytes > MAX_HEADER_BYTES) {
                throw Messages.about(name, "has no samples within its first " + MAX_HEADER_BYTES + " bytes");
            }
            ByteBuffer body = take(name, input, (int) (size + size % 2));
            if (tag(chunk, 0).equals("fmt ")) {
                format = body;
            } else if (tag(chunk, 0).equals("ds64") && size >= 16) {
                rf64DataBytes = body.getLong(8);
            } else if (tag(chunk, 0).equals("auxi") && size >= AUXI_CENTRE_OFFSET + Integer.BYTES) {
                centreHz = centreHz(body);
            }
        }
    }

    /** The frequency follows two dates. Some programs fill a chunk of this name with XML instead. */
    private static double centreHz(ByteBuffer auxi) {
        long hertz = Integer.toUnsignedLong(auxi.getInt(AUXI_CENTRE_OFFSET));
        boolean xml = auxi.get(0) == '<' || auxi.getChar(0) == BYTE_ORDER_MARK;
        return xml || hertz == 0 ? Double.NaN : (double) hertz;
    }

    private static WavHeader of(String name, ByteBuffer format, long dataBytes, double centreHz) throws IOException {
        if (format.limit() < FORMAT_BYTES) {
            throw Messages.about(name, "has no WAV format chunk before its samples");
        }
        int encoding = Short.toUnsignedInt(format.getShort(0));
        if (encoding == EXTENSIBLE && format.limit() >= SUBFORMAT_OFFSET + 2) {
            encoding = Short.toUnsignedInt(format.getShort(SUBFORMAT_OFFSET));
        }
        int audioChannels = Short.toUnsignedInt(format.getShort(2));
        long rateHz = Integer.toUnsignedLong(format.getInt(4));
        int bits = Short.toUnsignedInt(format.getShort(14));
        if (audioChannels == 1) {
            throw Messages.about(name, "is real-valued (one audio channel): I and Q need two");
        }
        if (audioChannels == 0 || audioChannels % 2 != 0 || audioChannels > 2 * StreamLayout.MAX_CHANNELS) {
            throw Messages.about(
                    name,
                    "has " + audioChannels + " audio channels, not 1 to " + StreamLayout.MAX_CHANNELS
                            + " pairs of I and Q");
        }
        for (Component component : Component.values()) {
            // Samples of 12 or 20 bits fill the top of whole bytes.
            if (isStorable(component) && encodingOf(component) == encoding && component.bytes() == (bits + 7) / 8) {
                OptionalDouble rate = rateHz == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) rateHz);
                return new WavHeader(
                        SampleFormat.littleEndian(component), audioChannels / 2, rate, dataBytes, centreHz);
            }
        }
        throw Messages.about(
                name,
                "has WAV encoding " + encoding + " with " + bits
                        + " bits: only PCM of 8 to 32 bits and floats of 32 or 64 can be read");
    }

    /** Returns the header for {@code dataBytes} of samples. A length beyond 4 GB is written as unknown. */
    static ByteBuffer encode(StreamLayout layout, long dataBytes) {
        Component component = layout.format().component();
        if (!isStorable(component) || layout.format().order().equals(ByteOrder.BIG_ENDIAN)) {
            throw new IllegalArgumentException("a WAV file cannot hold "
                    + layout.format().datatype() + ": choose --format cu8, cs16, cs32, cf32 or cf64");
        }
        long rateHz = Math.round(layout.sampleRateHz());
        if (rateHz < 1 || rateHz > MAX_SIZE_FIELD) {
            throw new IllegalArgumentException("a WAV file cannot hold a --rate of " + layout.sampleRateHz());
        }
        long size = Math.min(dataBytes, MAX_SIZE_FIELD);
        return ByteBuffer.allocate(WRITTEN_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(US_ASCII))
                .putInt((int) Math.min(size + WRITTEN_BYTES - 8, MAX_SIZE_FIELD))
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(FORMAT_BYTES)
                .putShort((short) encodingOf(component))
                .putShort((short) (2 * layout.channels()))
                .putInt((int) rateHz)
                .putInt((int) Math.min(rateHz * layout.stride(), MAX_SIZE_FIELD))
                .putShort((short) layout.stride())
                .putShort((short) (8 * component.bytes()))
                .put("data".getBytes(US_ASCII))
                .putInt((int) size)
                .flip();
    }

    /** WAV's 8-bit samples are unsigned, and all wider ones signed. */
    private static boolean isStorable(Component component) {
        return component != Component.I8 && component != Component.U16 && component != Component.U32;
    }

    private static int encodingOf(Component component) {
        return component == Component.F32 || component == Component.F64 ? FLOAT : PCM;
    }

    private static String tag(ByteBuffer bytes, int at) {
        byte[] letters = new byte[4];
        bytes.get(at, letters);
        return new String(letters, US_ASCII);
    }

    private static ByteBuffer take(String name, ReadableByteChannel input, int count) throws IOException {
        ByteBuffer bytes = SampleFiles.readUpTo(input, count).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.remaining() < count) {
            throw Messages.about(name, "ends within its WAV header");
        }
        return bytes;
    }
}
