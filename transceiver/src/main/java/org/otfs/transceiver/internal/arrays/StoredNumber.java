package org.otfs.transceiver.internal.arrays;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otfs.dsp.ComplexBuffer;

/** How a file stores a real number, or one part of a complex one. */
enum StoredNumber {
    INT8("i1", MatCodes.INT8),
    UINT8("u1", MatCodes.UINT8),
    INT16("i2", MatCodes.INT16),
    UINT16("u2", MatCodes.UINT16),
    INT32("i4", MatCodes.INT32),
    UINT32("u4", MatCodes.UINT32),
    INT64("i8", MatCodes.INT64),
    UINT64("u8", MatCodes.UINT64),
    SINGLE("f4", MatCodes.SINGLE),
    DOUBLE("f8", MatCodes.DOUBLE);

    /** Deflate packs no tighter than this. */
    static final int MOST_COMPRESSION = 1032;

    private static final int CHUNK_VALUES = 8192;

    /** The values are held twice over while they are put in order, at eight bytes each. */
    private static final long MOST_VALUES =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 32);

    final int bytes;
    private final String numpyCode;
    private final int matlabCode;

    StoredNumber(String numpyCode, int matlabCode) {
        this.numpyCode = numpyCode;
        this.matlabCode = matlabCode;
        bytes = Integer.parseInt(numpyCode.substring(1));
    }

    static Optional<StoredNumber> ofNumpy(String code) {
        return Arrays.stream(values())
                .filter(type -> type.numpyCode.equals(code))
                .findFirst();
    }

    static Optional<StoredNumber> ofMatlab(int code) {
        return Arrays.stream(values()).filter(type -> type.matlabCode == code).findFirst();
    }

    /** Makes room for an array, unless it claims more than the memory or the {@code availableBytes} of its file can hold. */
    static ComplexBuffer roomFor(List<Long> shape, int bytesEach, long availableBytes) throws BadArrayFile {
        double count = shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
        String size = shape.stream().map(String::valueOf).collect(Collectors.joining(" x ", "an array of ", ""));
        if (count == 0) {
            throw new BadArrayFile("holds an empty array");
        }
        if (!(count * bytesEach <= availableBytes)) {
            throw BadArrayFile.damaged("it is too short for " + size);
        }
        if (count > MOST_VALUES) {
            throw new BadArrayFile("holds " + size + ", and there is memory for " + MOST_VALUES
                    + " values: save fewer, or raise -Xmx in OTFS_JAVA_OPTS");
        }
        return new ComplexBuffer((int) count);
    }

    /** Fills arrays of one length from numbers that go to each in turn. */
    void read(DataInputStream in, ByteOrder order, float[]... parts) throws IOException {
        ByteBuffer chunk =
                ByteBuffer.allocate(CHUNK_VALUES * parts.length * bytes).order(order);
        for (int first = 0; first < parts[0].length; first += CHUNK_VALUES) {
            int count = Math.min(CHUNK_VALUES, parts[0].length - first);
            in.readFully(chunk.clear().array(), 0, count * parts.length * bytes);
            for (int i = first; i < first + count; i++) {
                for (float[] part : parts) {
                    part[i] = next(chunk);
                }
            }
        }
    }

    private float next(ByteBuffer in) {
        return switch (this) {
            case INT8 -> in.get();
            case UINT8 -> Byte.toUnsignedInt(in.get());
            case INT16 -> in.getShort();
            case UINT16 -> in.getChar();
            case INT32 -> (float) in.getInt();
            case UINT32 -> (float) Integer.toUnsignedLong(in.getInt());
            case INT64 -> (float) in.getLong();
            case UINT64 -> Float.parseFloat(Long.toUnsignedString(in.getLong()));
            case SINGLE -> in.getFloat();
            case DOUBLE -> (float) in.getDouble();
        };
    }
}
