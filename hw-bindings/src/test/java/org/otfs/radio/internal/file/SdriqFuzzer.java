package org.otfs.radio.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.otfs.radio.internal.text.Refusals;

/** Any bytes are refused in one line, or give a rate that can be used. Run by scripts/fuzz. */
public final class SdriqFuzzer {
    private static final int CRC_AT = SdriqHeader.BYTES - Integer.BYTES;

    private SdriqFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        ByteBuffer bytes = ByteBuffer.wrap(input.clone()).order(ByteOrder.LITTLE_ENDIAN);
        parse(bytes);
        // A fuzzer would hardly ever get past the checksum.
        if (input.length >= SdriqHeader.BYTES) {
            CRC32 crc = new CRC32();
            crc.update(input, 0, CRC_AT);
            parse(bytes.putInt(CRC_AT, (int) crc.getValue()));
        }
    }

    private static void parse(ByteBuffer bytes) {
        try {
            SdriqHeader header = SdriqHeader.parse("fuzzed", bytes);
            if (header.sampleRateHz().orElse(1) < 1 || header.centreHz() <= 0) {
                throw new AssertionError("impossible " + header);
            }
        } catch (IOException e) {
            Refusals.requireOneLine(e, "fuzzed");
        }
    }
}
