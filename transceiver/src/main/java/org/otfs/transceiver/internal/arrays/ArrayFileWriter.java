package org.otfs.transceiver.internal.arrays;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.files.UserFiles;
import org.otfs.transceiver.internal.text.UserText;

/**
 * Writes a .npz or .mat file of arrays that grow by a row at a time, in constant memory. The rows wait in temporary files
 * beside it, and {@link #close} puts the whole file in place at once.
 */
public final class ArrayFileWriter implements Closeable {
    private static final long BYTES_BETWEEN_DISK_CHECKS = 16 << 20;

    private final String name;
    private final Path file;
    private final ArrayFormat format;
    private final List<Spool> constant = new ArrayList<>();
    private final List<Spool> growing = new ArrayList<>();
    private final long rowBytes;
    private final int mostRows;
    private long nextDiskCheckBytes = BYTES_BETWEEN_DISK_CHECKS;
    private volatile int rows;
    private volatile @Nullable String whyFull;
    private boolean closed;

    ArrayFileWriter(String name, ArrayFormat format, List<NamedArray> constants, List<NamedArray> row)
            throws IOException {
        this.name = name;
        this.format = format;
        file = replaceable(name);
        rowBytes = row.stream().mapToLong(NamedArray::byteCount).sum();
        mostRows = row.stream().mapToInt(format::mostRows).min().orElseThrow();
        try {
            for (NamedArray array : constants) {
                addSpool(array, constant).write(0, array);
            }
            for (NamedArray array : row) {
                addSpool(array, growing);
            }
        } catch (IOException e) {
            closeSpools();
            throw UserText.cannot("write", name, e);
        }
    }

    /** The name's ending picks the format. {@code row} shows what each {@link #append} will bring. */
    public static ArrayFileWriter create(String name, List<NamedArray> constants, List<NamedArray> row)
            throws IOException {
        if (!name.matches("(?is).*\\.(npz|mat)")) {
            throw new IllegalArgumentException(UserText.quoted(name) + " must end in .npz or .mat, to give its format");
        }
        boolean matlab = name.toLowerCase(Locale.ROOT).endsWith(".mat");
        return new ArrayFileWriter(
                name, matlab ? new MatWriter(MatWriter.MOST_VARIABLE_BYTES) : new NpzWriter(), constants, row);
    }

    /** Adds a row to each growing array, unless the file is full. */
    public void append(List<NamedArray> row) throws IOException {
        if (whyFull == null && rows == mostRows) {
            whyFull = format.limit();
        } else if (whyFull == null && lacksRoomToFinish()) {
            whyFull = "the disk has room for no more, as finishing the file takes its size again";
        }
        if (whyFull == null) {
            int index = rows;
            for (int i = 0; i < growing.size(); i++) {
                growing.get(i).write(index, row.get(i));
            }
            rows = index + 1;
        }
    }

    public int rows() {
        return rows;
    }

    /** Returns the reason, once a row has been left out. */
    public @Nullable String whyFull() {
        return whyFull;
    }

    /** Without a row, an older file stays as it was. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try {
            if (rows > 0 || !UserFiles.hasContent(file)) {
                assemble();
            }
        } catch (IOException e) {
            throw UserText.cannot("write", name, e);
        } finally {
            closeSpools();
        }
    }

    private void assemble() throws IOException {
        int count = rows;
        List<ArrayFormat.Spooled> arrays = new ArrayList<>();
        constant.forEach(spool -> arrays.add(new ArrayFormat.Spooled(spool, 1, spool.row.shape)));
        for (Spool spool : growing) {
            List<Integer> shape =
                    Stream.concat(Stream.of(count), spool.row.shape.stream()).toList();
            arrays.add(new ArrayFormat.Spooled(spool, count, shape));
        }
        Path whole = newTemporary();
        try {
            try (FileChannel out = FileChannel.open(whole, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                format.write(arrays, out);
            }
            Files.move(whole, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(whole);
        }
    }

    private boolean lacksRoomToFinish() {
        long bytes = (rows + 1L) * rowBytes;
        if (bytes < nextDiskCheckBytes) {
            return false;
        }
        nextDiskCheckBytes = bytes + BYTES_BETWEEN_DISK_CHECKS;
        File folder = Objects.requireNonNull(file.getParent()).toFile();
        // Some network disks tell no size at all.
        return folder.getTotalSpace() > 0
                && folder.getUsableSpace() < bytes + 3 * (BYTES_BETWEEN_DISK_CHECKS + rowBytes);
    }

    private static Path replaceable(String name) throws IOException {
        Path file = Path.of(name).toAbsolutePath();
        if (!Files.exists(file)) {
            return file;
        }
        if (!Files.isRegularFile(file)) {
            throw UserText.about(name, "is not a plain file, which this format needs");
        }
        if (!Files.isWritable(file)) {
            throw UserText.about(name, "is write-protected");
        }
        return file.toRealPath();
    }

    private Spool addSpool(NamedArray array, List<Spool> spools) throws IOException {
        Spool spool = new Spool(array, newTemporary());
        spools.add(spool);
        return spool;
    }

    private Path newTemporary() {
        return file.resolveSibling("otfs-" + UUID.randomUUID() + ".part");
    }

    private void closeSpools() throws IOException {
        for (Spool spool : Stream.concat(constant.stream(), growing.stream()).toList()) {
            spool.close();
        }
    }
}
