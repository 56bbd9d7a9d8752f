package org.otfs.radio.internal.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;

/** Headers as other programs write them, laid out from those programs' source. */
final class OtherPrograms {
    static final int GNU_RADIO_SHORT = 1;
    static final int GNU_RADIO_FLOAT = 5;

    private OtherPrograms() {}

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }

    static byte[] sdriq(int rateHz, long centreHz, int bits) {
        ByteBuffer header = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(rateHz)
                .putLong(centreHz)
                .putLong(1_767_268_800_000L)
                .putInt(bits)
                .putInt(0);
        CRC32 crc = new CRC32();
        crc.update(header.array(), 0, 28);
        return header.putInt((int) crc.getValue()).array();
    }

    /** Returns a 16-bit WAV header at 8 MS/s whose lengths are unset, with a chunk of SDRangel's size. */
    static byte[] wavWithAuxi(long centreHz) {
        byte[] auxi = ByteBuffer.allocate(164)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(0, (short) 2026)
                .putInt(32, (int) centreHz)
                .array();
        return join(
                hex("524946460000000057415645" + "666d7420100000000100020000127a000048e80104001000"),
                hex("61757869a4000000"),
                auxi,
                hex("6461746100000000"));
    }

    /** Returns a segment's header with its tags, in the serialisation whose dictionaries start with {@code link}. */
    static byte[] gnuRadio(int link, int type, double rateHz, long dataBytes, double centreHz) {
        byte[] tags = join(
                entry(link, "rx_freq", real(centreHz)),
                entry(link, "taps", hex("0a080000000201" + "00" + "3f8000003f800000")),
                entry(link, "pair", hex("07" + "02000161" + "00")),
                hex("06"));
        return join(
                entry(link, "strt", unsigned(149 + tags.length)),
                entry(link, "bytes", unsigned(dataBytes)),
                entry(link, "rx_rate", real(rateHz)),
                entry(link, "rx_time", join(hex("0c00000002"), unsigned(0), real(0))),
                entry(link, "cplx", hex("00")),
                entry(link, "type", hex("030000000" + type)),
                entry(link, "size", hex(type == GNU_RADIO_FLOAT ? "0300000008" : "0300000004")),
                entry(link, "version", hex("0300000000")),
                hex("06"),
                tags);
    }

    private static byte[] entry(int link, String key, byte[] value) {
        return join(new byte[] {(byte) link, 7, 2, 0, (byte) key.length()}, key.getBytes(US_ASCII), value);
    }

    private static byte[] unsigned(long number) {
        return ByteBuffer.allocate(9).put((byte) 0x0B).putLong(number).array();
    }

    private static byte[] real(double number) {
        return ByteBuffer.allocate(9).put((byte) 0x04).putDouble(number).array();
    }
}
