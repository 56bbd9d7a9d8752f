package org.otfs.transceiver.internal.arrays;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;

/** A file format for several named arrays. */
interface ArrayFormat {
    /** An array that is complete: {@code rows} of its spool's rows, which make up {@code shape}. */
    record Spooled(Spool spool, int rows, List<Integer> shape) {}

    /** Returns how many such rows one array can hold. */
    int mostRows(NamedArray row);

    /** Says what sets {@link #mostRows}. */
    String limit();

    void write(List<Spooled> arrays, FileChannel out) throws IOException;
}
