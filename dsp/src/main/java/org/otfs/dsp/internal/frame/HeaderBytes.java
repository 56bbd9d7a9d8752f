package org.otfs.dsp.internal.frame;

import java.util.zip.CRC32;
import org.otfs.dsp.Mcs;

/** A header as its twelve bytes. docs/air-interface.md gives the fields. */
public final class HeaderBytes {
    public static final int LENGTH = 12;

    private static final int VERSION = 1;
    private static final int CHECKED_LENGTH = 10;
    private static final int CODE_RATES = 5;
    private static final int MODULATIONS = 3;
    private static final int LENGTH_MASK = 0xF_FFFF;

    /** By modulation, then by rate, as the air format numbers them. */
    private static final Mcs[] SCHEMES = Mcs.values();

    public enum Verdict {
        GOOD,
        DAMAGED,
        /** The checksum holds, but the version or the MCS is one that this release does not know. */
        UNSUPPORTED
    }

    private final byte[] bytes = new byte[LENGTH];
    private final CRC32 crc = new CRC32();

    /** Returns the bytes themselves, not a copy. */
    public byte[] bytes() {
        return bytes;
    }

    public void write(FrameHeader header) {
        int modulation = header.mcs.bitsPerSymbol() / 2 - 1;
        int rate = 0;
        while (SCHEMES[modulation * CODE_RATES + rate] != header.mcs) {
            rate++;
        }
        bytes[0] = (byte) (VERSION << 4 | (header.kind & FrameHeader.KIND_MASK));
        bytes[1] = (byte) (modulation << 6 | rate << 3 | (header.endOfStream ? 4 : 0));
        putInt(bytes, 2, 2, header.streamId);
        putInt(bytes, 4, 3, header.sequence);
        putInt(bytes, 7, 3, header.payloadBytes);
        putInt(bytes, CHECKED_LENGTH, 2, checksum(bytes, 0));
    }

    /** Fills {@code header} if the verdict is good. The caller still has to check the length against the frame. */
    public Verdict read(FrameHeader header) {
        if (getInt(bytes, CHECKED_LENGTH, 2) != (checksum(bytes, 0) & 0xFFFF)) {
            return Verdict.DAMAGED;
        }
        int modulation = bytes[1] >> 6 & 3;
        int rate = bytes[1] >> 3 & 7;
        if ((bytes[0] >> 4 & 0xF) != VERSION || modulation >= MODULATIONS || rate >= CODE_RATES) {
            return Verdict.UNSUPPORTED;
        }
        header.kind = bytes[0] & FrameHeader.KIND_MASK;
        header.mcs = SCHEMES[modulation * CODE_RATES + rate];
        header.endOfStream = (bytes[1] & 4) != 0;
        header.streamId = getInt(bytes, 2, 2);
        header.sequence = getInt(bytes, 4, 3);
        header.payloadBytes = getInt(bytes, 7, 3) & LENGTH_MASK;
        return Verdict.GOOD;
    }

    /** Returns the CRC-32 of the header's fields and then a payload, which ties each payload to its own header. */
    int checksum(byte[] payload, int length) {
        crc.reset();
        crc.update(bytes, 0, CHECKED_LENGTH);
        crc.update(payload, 0, length);
        return (int) crc.getValue();
    }

    static void putInt(byte[] bytes, int at, int length, int value) {
        for (int i = 0; i < length; i++) {
            bytes[at + i] = (byte) (value >> (8 * (length - 1 - i)));
        }
    }

    static int getInt(byte[] bytes, int at, int length) {
        int value = 0;
        for (int i = 0; i < length; i++) {
            value = value << 8 | (bytes[at + i] & 0xFF);
        }
        return value;
    }
}
