package org.otfs.transceiver.internal.arrays;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** NumPy's .npz: a ZIP archive with one .npy file for each array. */
final class NpzWriter implements ArrayFormat {
    private static final int HEADER_ALIGNMENT = 64;
    private static final int PREFIX_BYTES = 10;
    private static final int CHUNK_BYTES = 1 << 18;

    @Override
    public int mostRows(NamedArray row) {
        return Integer.MAX_VALUE;
    }

    @Override
    public String limit() {
        return "a dump holds at most " + Integer.MAX_VALUE + " frames";
    }

    @Override
    public void write(List<Spooled> arrays, FileChannel out) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
        try (ZipOutputStream zip =
                new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(out), CHUNK_BYTES))) {
            // Noise does not compress.
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Spooled array : arrays) {
                NamedArray row = array.spool().row;
                zip.putNextEntry(new ZipEntry(row.name + ".npy"));
                zip.write(header(row.type, array.shape()));
                long size = (long) array.rows() * row.byteCount();
                for (long at = 0; at < size; at += CHUNK_BYTES) {
                    array.spool().read(at, chunk.clear().limit((int) Math.min(CHUNK_BYTES, size - at)));
                    zip.write(chunk.array(), 0, chunk.limit());
                }
            }
        }
    }

    private static byte[] header(ElementType type, List<Integer> shape) {
        int axes = type == ElementType.CHARACTER ? shape.size() - 1 : shape.size();
        String descriptor =
                switch (type) {
                    case COMPLEX -> "<c8";
                    case REAL -> "<f8";
                    case WHOLE -> "<i4";
                    case BYTE -> "|u1";
                    case FLAG -> "|b1";
                    case CHARACTER -> "<U" + shape.get(axes);
                };
        String lengths = shape.stream().limit(axes).map(length -> length + ", ").collect(Collectors.joining());
        String fields = "{'descr': '" + descriptor + "', 'fortran_order': False, 'shape': (" + lengths + "), }";
        String text = fields + " ".repeat(Math.floorMod(-PREFIX_BYTES - fields.length() - 1, HEADER_ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(PREFIX_BYTES + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}
