package org.otfs.radio.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalDouble;
import java.util.zip.CRC32;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleFormat.Component;
import org.otfs.radio.internal.text.Messages;

/** The 32 bytes before the samples of SDRangel's {@code .sdriq}. A centre of NaN was not stated. */
record SdriqHeader(SampleFormat format, OptionalDouble sampleRateHz, double centreHz) {
    static final int BYTES = 32;

    private static final int CENTRE_AT = 4;
    private static final int SAMPLE_BITS_AT = 20;
    private static final int CRC_AT = 28;

    /** Parses the start of a file: all that remains of {@code start}. */
    static SdriqHeader parse(String name, ByteBuffer start) throws IOException {
        if (start.remaining() < BYTES) {
            throw Messages.about(name, "ends within its SDRangel header");
        }
        ByteBuffer header = start.slice().order(ByteOrder.LITTLE_ENDIAN);
        CRC32 crc = new CRC32();
        crc.update(header.slice(0, CRC_AT));
        if ((int) crc.getValue() != header.getInt(CRC_AT)) {
            throw Messages.about(name, "has an SDRangel header that fails its checksum");
        }
        long bits = Integer.toUnsignedLong(header.getInt(SAMPLE_BITS_AT));
        if (bits != 16 && bits != 24) {
            throw Messages.about(name, "has an SDRangel header for samples of " + bits + " bits, not 16 or 24");
        }
        long rateHz = Integer.toUnsignedLong(header.getInt(0));
        long centreHz = header.getLong(CENTRE_AT);
        return new SdriqHeader(
                SampleFormat.littleEndian(bits == 16 ? Component.I16 : Component.I24_IN_32),
                rateHz == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) rateHz),
                centreHz > 0 ? (double) centreHz : Double.NaN);
    }
}
