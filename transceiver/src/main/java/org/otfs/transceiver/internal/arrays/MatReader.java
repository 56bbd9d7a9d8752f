package org.otfs.transceiver.internal.arrays;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.otfs.dsp.ComplexBuffer;

/** Reads one numeric variable of a MAT-file of level 5. Every length is checked before anything is allocated for it. */
final class MatReader {
    private static final int MOST_AXES = 32;
    private static final int MOST_NAME_BYTES = 4096;

    /** An element of up to four bytes may share its tag's eight. */
    private record Tag(int type, long bytes, int padding) {}

    private final String wanted;
    private final ByteOrder order;
    private final List<String> others = new ArrayList<>();

    MatReader(String wanted, ByteOrder order) {
        this.wanted = wanted;
        this.order = order;
    }

    static String howToSave(String name) {
        return "save('-v7', 'FILE.mat', '" + name + "')";
    }

    StoredArray read(FileChannel file) throws IOException {
        long size = file.size();
        for (long start = MatCodes.HEADER_BYTES; start < size; ) {
            DataInputStream in = new DataInputStream(Channels.newInputStream(file.position(start)));
            Tag tag = tag(in);
            start += MatCodes.TAG_BYTES + tag.bytes;
            if (start > size) {
                throw new EOFException();
            }
            Optional<StoredArray> array =
                    tag.type == MatCodes.COMPRESSED ? compressedVariable(in, tag) : variable(in, tag, tag.bytes);
            if (array.isPresent()) {
                return array.get();
            }
        }
        throw BadArrayFile.lacking(wanted, others, howToSave(wanted));
    }

    private Optional<StoredArray> compressedVariable(InputStream packed, Tag outer) throws IOException {
        Inflater inflater = new Inflater();
        try {
            DataInputStream in = new DataInputStream(new InflaterInputStream(packed, inflater, 1 << 14));
            Tag tag = tag(in);
            Optional<StoredArray> array =
                    variable(in, tag, Math.min(tag.bytes, StoredNumber.MOST_COMPRESSION * outer.bytes));
            // The checksum is only tested at the end of the stream.
            if (array.isPresent() && in.read() >= 0) {
                throw BadArrayFile.damaged(wanted + " is longer than its shape");
            }
            return array;
        } finally {
            inflater.end();
        }
    }

    private Optional<StoredArray> variable(DataInputStream in, Tag tag, long availableBytes) throws IOException {
        if (tag.type != MatCodes.MATRIX) {
            throw BadArrayFile.damaged("it holds something other than variables");
        }
        ByteBuffer flags = smallElement(in, 2 * Integer.BYTES);
        if (flags.remaining() < Integer.BYTES) {
            throw BadArrayFile.damaged("a variable has no class");
        }
        int matlabClass = flags.getInt(0) & MatCodes.CLASS_MASK;
        List<Long> shape = matlabClass == MatCodes.OPAQUE_CLASS ? List.of() : shape(in);
        String name =
                StandardCharsets.UTF_8.decode(smallElement(in, MOST_NAME_BYTES)).toString();
        if (!name.equals(wanted)) {
            BadArrayFile.note(name, others);
            return Optional.empty();
        }
        if (matlabClass == MatCodes.SPARSE_CLASS) {
            throw new BadArrayFile("holds " + name + " as a sparse matrix: save full(" + name + ")");
        }
        if (matlabClass < MatCodes.DOUBLE_CLASS || matlabClass > MatCodes.UINT64_CLASS) {
            throw new BadArrayFile("holds " + name + " as a cell array, a structure, an object or a text:"
                    + " save it as one array of numbers");
        }
        ComplexBuffer values = StoredNumber.roomFor(shape, 1, availableBytes);
        readPart(in, values.re);
        if ((flags.getInt(0) & MatCodes.COMPLEX_FLAG) != 0) {
            readPart(in, values.im);
        }
        return Optional.of(new StoredArray(
                shape.stream().map(Long::intValue).toList(), StoredArray.AxisOrder.FIRST_FASTEST, values));
    }

    private List<Long> shape(DataInputStream in) throws IOException {
        ByteBuffer lengths = smallElement(in, MOST_AXES * Integer.BYTES);
        List<Long> shape = new ArrayList<>();
        while (lengths.remaining() >= Integer.BYTES) {
            shape.add(Integer.toUnsignedLong(lengths.getInt()));
        }
        return shape;
    }

    /** MATLAB stores each part in the smallest type that holds its values, whatever the variable's class. */
    private void readPart(DataInputStream in, float[] part) throws IOException {
        Tag tag = tag(in);
        StoredNumber number = StoredNumber.ofMatlab(tag.type)
                .filter(type -> tag.bytes == (long) type.bytes * part.length)
                .orElseThrow(() -> BadArrayFile.damaged("the values of " + wanted + " do not fit its shape"));
        number.read(in, order, part);
        in.readNBytes(tag.padding);
    }

    private ByteBuffer smallElement(DataInputStream in, int mostBytes) throws IOException {
        Tag tag = tag(in);
        if (tag.bytes > mostBytes) {
            throw BadArrayFile.damaged("a variable's heading claims " + tag.bytes + " bytes");
        }
        byte[] bytes = new byte[(int) tag.bytes + tag.padding];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes, 0, (int) tag.bytes).order(order);
    }

    private Tag tag(DataInputStream in) throws IOException {
        int first = word(in);
        int sharedBytes = first >>> Short.SIZE;
        if (sharedBytes > Integer.BYTES) {
            throw BadArrayFile.damaged("it holds an element of no known type");
        }
        if (sharedBytes > 0) {
            return new Tag(first & 0xFFFF, sharedBytes, Integer.BYTES - sharedBytes);
        }
        long bytes = Integer.toUnsignedLong(word(in));
        return new Tag(first, bytes, (int) (MatCodes.padded(bytes) - bytes));
    }

    private int word(DataInputStream in) throws IOException {
        int word = in.readInt();
        return order.equals(ByteOrder.BIG_ENDIAN) ? word : Integer.reverseBytes(word);
    }
}
