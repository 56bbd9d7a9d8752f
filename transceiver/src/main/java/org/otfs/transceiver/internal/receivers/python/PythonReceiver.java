package org.otfs.transceiver.internal.receivers.python;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.SymbolDetector;

/**
 * A user's Python file, and the interpreters that have loaded it. A call borrows one, so there are as many as there are
 * workers.
 */
public final class PythonReceiver implements AutoCloseable {
    private static final long WATCH_MILLIS = 100;

    private final String file;
    private final byte[] source;
    private final PythonSettings settings;
    private final byte[] host;
    private final List<Interpreter> all = new CopyOnWriteArrayList<>();
    private final Deque<Interpreter> idle = new ArrayDeque<>();
    private final Thread watchdog = new Thread(this::watch, "otfs-python");
    private boolean closed;

    /** Every interpreter runs this same source, even if the file is edited meanwhile. */
    public PythonReceiver(String file, byte[] source, PythonSettings settings) throws IOException {
        this.file = file;
        this.source = source.clone();
        this.settings = settings;

        try (InputStream in = Objects.requireNonNull(PythonReceiver.class.getResourceAsStream("host.py"))) {
            host = in.readAllBytes();
        }
        watchdog.setDaemon(true);
        watchdog.start();
    }

    /** Starts interpreters now, so that no frame has to wait for one, and a file that cannot run is refused at once. */
    public void start(int count) {
        while (all.size() < count) {
            release(newInterpreter());
        }
    }

    public SymbolDetector newDetector(LayerGroup group) {
        return new PythonDetector(this, group);
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        watchdog.interrupt();
        all.forEach(Interpreter::close);
    }

    void call(FrameArrays frame, ByteBuffer result) {
        Interpreter free = borrow();
        Interpreter interpreter = free == null ? newInterpreter() : free;
        interpreter.call(frame, result);
        release(interpreter);
    }

    PythonFailure failure(String problem) {
        return new PythonFailure(file, problem, "");
    }

    private synchronized @Nullable Interpreter borrow() {
        return idle.pollFirst();
    }

    private synchronized void release(Interpreter interpreter) {
        idle.addFirst(interpreter);
    }

    private Interpreter newInterpreter() {
        Interpreter interpreter;
        synchronized (this) {
            if (closed) {
                throw failure("has been closed");
            }
            interpreter = new Interpreter(file, settings, host);
            all.add(interpreter);
        }
        interpreter.load(host, source);
        return interpreter;
    }

    private void watch() {
        try {
            while (true) {
                Thread.sleep(WATCH_MILLIS);
                all.forEach(Interpreter::killIfOverdue);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
