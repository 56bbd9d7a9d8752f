package org.otfs.transceiver.internal.dump;

import java.io.Closeable;
import java.io.IOException;
import org.otfs.transceiver.internal.arrays.ArrayFileWriter;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.text.UserText;

/** The file of {@code --dump}. It is complete once it has been closed. */
public final class GridDump implements Closeable {
    private final String name;
    private final ArrayFileWriter file;
    private final Terminal terminal;

    GridDump(String name, ArrayFileWriter file, Terminal terminal) {
        this.name = name;
        this.file = file;
        this.terminal = terminal;
    }

    /** Saves a frame. When the file is full it says so once, and the run goes on without it. */
    public void append(DumpRow row) throws IOException {
        if (!isFull()) {
            file.append(row.arrays());
            if (isFull()) {
                terminal.err()
                        .println(UserText.printable(
                                "warning: " + name + " ends after " + frames() + " frames: " + file.whyFull()));
            }
        }
    }

    public String name() {
        return name;
    }

    public int frames() {
        return file.rows();
    }

    /** Tells whether frames were left out for want of room. */
    public boolean isFull() {
        return file.whyFull() != null;
    }

    @Override
    public void close() throws IOException {
        terminal.holdExitFor(file);
    }
}
