package org.otfs.transceiver.internal.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * MATLAB's .mat. Its first axis varies fastest, so each array is transposed on its way from disk to disk, a tile at a
 * time.
 */
final class MatWriter implements ArrayFormat {
    /** MATLAB loads no larger variable from this format. */
    static final int MOST_VARIABLE_BYTES = Integer.MAX_VALUE;

    private static final int MOST_HEADING_BYTES = 256;
    private static final int TILE_ROWS = 1024;
    private static final int TILE_COLUMNS = 512;

    /** A complex array is stored in two parts, real and imaginary. */
    private record Storage(int classAndFlags, int type, int partBytes, int parts) {
        static Storage of(ElementType type) {
            return switch (type) {
                case COMPLEX -> new Storage(MatCodes.SINGLE_CLASS | MatCodes.COMPLEX_FLAG, MatCodes.SINGLE, 4, 2);
                case REAL -> new Storage(MatCodes.DOUBLE_CLASS, MatCodes.DOUBLE, 8, 1);
                // Loaded as doubles, since MATLAB rounds whatever is computed from an integer.
                case WHOLE -> new Storage(MatCodes.DOUBLE_CLASS, MatCodes.INT32, 4, 1);
                case BYTE -> new Storage(MatCodes.UINT8_CLASS, MatCodes.UINT8, 1, 1);
                case FLAG -> new Storage(MatCodes.UINT8_CLASS | MatCodes.LOGICAL_FLAG, MatCodes.UINT8, 1, 1);
                case CHARACTER -> new Storage(MatCodes.CHAR_CLASS, MatCodes.UTF16, 2, 1);
            };
        }
    }

    private final int mostVariableBytes;
    private final ByteBuffer tile = buffer(TILE_ROWS * TILE_COLUMNS * Double.BYTES);
    private final ByteBuffer column = buffer(TILE_ROWS * Double.BYTES);

    MatWriter(int mostVariableBytes) {
        this.mostVariableBytes = mostVariableBytes;
    }

    @Override
    public int mostRows(NamedArray row) {
        return (mostVariableBytes - MOST_HEADING_BYTES) / row.byteCount();
    }

    @Override
    public String limit() {
        return "an array of a .mat file holds at most 2 GiB, and .npz has no such limit";
    }

    @Override
    public void write(List<Spooled> arrays, FileChannel out) throws IOException {
        String title = "MATLAB 5.0 MAT-file, written by otfs";
        ByteBuffer header = buffer(MatCodes.HEADER_BYTES)
                .put((title + " ".repeat(MatCodes.VERSION_AT - title.length())).getBytes(StandardCharsets.US_ASCII))
                .putShort(MatCodes.VERSION)
                .putShort(MatCodes.BYTE_ORDER_MARK);
        Spool.writeFully(out, header.flip(), 0);
        long position = MatCodes.HEADER_BYTES;
        for (Spooled array : arrays) {
            position = writeVariable(array, out, position);
        }
    }

    /** Returns where the next variable starts. */
    private long writeVariable(Spooled array, FileChannel out, long start) throws IOException {
        NamedArray row = array.spool().row;
        Storage storage = Storage.of(row.type);
        long dataBytes = (long) array.rows() * (row.byteCount() / row.type.bytes) * storage.partBytes;
        long partSpan = MatCodes.TAG_BYTES + MatCodes.padded(dataBytes);
        ByteBuffer heading = heading(row.name, storage, dimensions(array), storage.parts * partSpan);
        long firstPart = start + heading.limit();
        Spool.writeFully(out, heading, start);
        for (int part = 0; part < storage.parts; part++) {
            long dataAt = firstPart + part * partSpan + MatCodes.TAG_BYTES;
            ByteBuffer tag = buffer(MatCodes.TAG_BYTES).putInt(storage.type).putInt((int) dataBytes);
            Spool.writeFully(out, tag.flip(), dataAt - MatCodes.TAG_BYTES);
            transpose(array, storage.partBytes, part, out, dataAt);
            Spool.writeFully(out, buffer((int) (MatCodes.padded(dataBytes) - dataBytes)), dataAt + dataBytes);
        }
        return firstPart + storage.parts * partSpan;
    }

    /** MATLAB has no array of fewer than two axes: a list becomes a column, and a text a row. */
    private static List<Integer> dimensions(Spooled array) {
        List<Integer> dimensions = new ArrayList<>(array.shape());
        while (dimensions.size() < 2) {
            dimensions.add(array.spool().row.type == ElementType.CHARACTER ? 0 : dimensions.size(), 1);
        }
        return dimensions;
    }

    private static ByteBuffer heading(String name, Storage storage, List<Integer> dimensions, long bytesAfter) {
        ByteBuffer heading = buffer(MOST_HEADING_BYTES).putInt(MatCodes.MATRIX).putInt(0);
        heading.putInt(MatCodes.UINT32)
                .putInt(2 * Integer.BYTES)
                .putInt(storage.classAndFlags)
                .putInt(0);
        heading.putInt(MatCodes.INT32).putInt(dimensions.size() * Integer.BYTES);
        dimensions.forEach(heading::putInt);
        heading.position((int) MatCodes.padded(heading.position()));
        heading.putInt(MatCodes.INT8).putInt(name.length()).put(name.getBytes(StandardCharsets.US_ASCII));
        heading.position((int) MatCodes.padded(heading.position())).flip();
        return heading.putInt(Integer.BYTES, (int) (heading.limit() - MatCodes.TAG_BYTES + bytesAfter));
    }

    private void transpose(Spooled array, int partBytes, int part, FileChannel out, long dataAt) throws IOException {
        NamedArray row = array.spool().row;
        int size = row.type.bytes;
        int elements = row.byteCount() / size;
        for (int first = 0; first < elements; first += TILE_COLUMNS) {
            int columns = Math.min(TILE_COLUMNS, elements - first);
            for (long top = 0; top < array.rows(); top += TILE_ROWS) {
                int rows = (int) Math.min(TILE_ROWS, array.rows() - top);
                tile.clear();
                for (int i = 0; i < rows; i++) {
                    array.spool().read(((top + i) * elements + first) * size, tile.limit((i + 1) * columns * size));
                }
                for (int j = 0; j < columns; j++) {
                    column.clear();
                    for (int i = 0; i < rows; i++) {
                        copy(row.type, (i * columns + j) * size + part * partBytes);
                    }
                    long place = (long) firstAxisFastest(first + j, row.shape) * array.rows() + top;
                    Spool.writeFully(out, column.flip(), dataAt + place * partBytes);
                }
            }
        }
    }

    private void copy(ElementType type, int at) {
        switch (type) {
            case COMPLEX, WHOLE -> column.putInt(tile.getInt(at));
            case REAL -> column.putLong(tile.getLong(at));
            case BYTE, FLAG -> column.put(tile.get(at));
            case CHARACTER -> column.putChar(character(tile.getInt(at)));
        }
    }

    /** MATLAB pads texts with blanks. SciPy cannot load a character that takes two places. */
    private static char character(int codePoint) {
        if (codePoint == 0) {
            return ' ';
        }
        return Character.isBmpCodePoint(codePoint) ? (char) codePoint : '?';
    }

    /** Returns the place in MATLAB's order of the element that has this place in NumPy's. */
    private static int firstAxisFastest(int index, List<Integer> shape) {
        int place = 0;
        int rest = index;
        for (int axis = shape.size() - 1; axis >= 0; axis--) {
            place = place * shape.get(axis) + rest % shape.get(axis);
            rest /= shape.get(axis);
        }
        return place;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
