package org.otfs.transceiver.internal.receivers.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.otfs.transceiver.internal.text.UserText;

/** One Python process that runs host.py, and the messages to and from it. One thread talks to it at a time. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer is a whole array on the heap.
final class Interpreter {
    /** What host.py can say, in its order. */
    private static final int READY = 0;

    private static final int FETCH = 1;
    private static final int RESULT = 2;
    private static final int PROBLEM = 3;
    private static final int TRACEBACK = 4;

    private static final byte[] GREETING = "otfs-host\n".getBytes(UTF_8);
    private static final int MOST_TEXT_BYTES = 1 << 20;
    private static final long EXIT_MILLIS = 2000;

    /** Each worker has a process, so the threads of its linear algebra would only fight over the cores. */
    private static final List<String> THREAD_COUNTS =
            List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

    private final String file;
    private final PythonSettings settings;
    private final Process process;
    private final InputStream from;
    private final OutputStream to;
    private final ByteBuffer head = littleEndian(2 * Integer.BYTES);
    private volatile long busySinceNanos = System.nanoTime();
    private volatile boolean busy = true;
    private volatile boolean timedOut;

    /** Starts the process, which {@link #load} must follow. */
    Interpreter(String file, PythonSettings settings, byte[] host) {
        this.file = file;
        this.settings = settings;
        String bootstrap = "import sys;exec(sys.stdin.buffer.read(" + host.length + "))";
        ProcessBuilder builder = new ProcessBuilder(settings.program(), "-B", "-c", bootstrap, file)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        THREAD_COUNTS.forEach(name -> builder.environment().putIfAbsent(name, "1"));
        try {
            process = builder.start();
        } catch (IOException e) {
            throw failure("needs Python, and " + UserText.quoted(settings.program())
                    + " cannot be started: install it, or name another --python");
        }
        from = process.getInputStream();
        to = process.getOutputStream();
    }

    static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Runs the host and then the user's source, up to the point where it can take frames. */
    void load(byte[] host, byte[] source) {
        try {
            to.write(host);
            to.flush();
            skipGreeting();
            sendSized(ByteBuffer.wrap(source).position(source.length));
            expect(READY, nextMessage());
        } catch (IOException e) {
            throw ended("to load");
        } finally {
            busy = false;
        }
    }

    /** Calls the function on one frame, and fills {@code result} to its capacity. */
    void call(FrameArrays frame, ByteBuffer result) {
        busySinceNanos = System.nanoTime();
        busy = true;
        try {
            send(frame.header());
            int kind = nextMessage();
            for (; kind == FETCH; kind = nextMessage()) {
                sendSized(frame.array(head.getInt(Integer.BYTES)));
            }
            expect(RESULT, kind);
            readFully(result.array(), result.capacity());
        } catch (IOException e) {
            throw ended("over one frame");
        } finally {
            busy = false;
        }
    }

    /** Any thread may call it. The call that is under way then fails. */
    void killIfOverdue() {
        if (busy && System.nanoTime() - busySinceNanos > 1e9 * settings.timeoutSeconds()) {
            timedOut = true;
            kill();
        }
    }

    /** An idle interpreter gets a moment for the user's exit handlers. */
    void close() {
        try {
            if (!busy) {
                to.close();
                process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (IOException e) {
            // It has ended already.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        kill();
        process.onExit().join();
    }

    private void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
    }

    /** A wrapper script or a site's own start-up code may print first. */
    private void skipGreeting() throws IOException {
        for (int matched = 0; matched < GREETING.length; ) {
            readFully(head.array(), 1);
            matched = head.get(0) == GREETING[matched] ? matched + 1 : head.get(0) == GREETING[0] ? 1 : 0;
        }
    }

    private int nextMessage() throws IOException {
        readFully(head.array(), head.capacity());
        return head.getInt(0);
    }

    private void expect(int wanted, int kind) throws IOException {
        if (kind == wanted) {
            return;
        }
        String text =
                new String(from.readNBytes(Math.max(0, Math.min(MOST_TEXT_BYTES, head.getInt(Integer.BYTES)))), UTF_8);
        throw switch (kind) {
            case PROBLEM -> failure(text);
            case TRACEBACK -> new PythonFailure(file, "raised the exception above", text);
            default -> failure("wrote into the pipe that carries its frames");
        };
    }

    private void sendSized(ByteBuffer written) throws IOException {
        to.write(head.putInt(0, written.position()).array(), 0, Integer.BYTES);
        send(written);
    }

    private void send(ByteBuffer written) throws IOException {
        to.write(written.array(), 0, written.position());
        to.flush();
    }

    private void readFully(byte[] bytes, int count) throws IOException {
        if (from.readNBytes(bytes, 0, count) < count) {
            throw new EOFException();
        }
    }

    private PythonFailure ended(String when) {
        if (timedOut) {
            return failure("took more than " + UserText.plain(settings.timeoutSeconds()) + " s " + when
                    + ": raise --python-timeout if it needs that");
        }
        busy = false;
        close();
        return failure(
                "was cut short: " + UserText.quoted(settings.program()) + " ended with status " + process.exitValue());
    }

    private PythonFailure failure(String problem) {
        return new PythonFailure(file, problem, "");
    }
}
