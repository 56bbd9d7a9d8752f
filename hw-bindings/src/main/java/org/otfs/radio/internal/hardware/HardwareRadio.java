package org.otfs.radio.internal.hardware;

import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a radio of a driver's two paths. It hands the antenna from one to the other, watches for silence, and switches
 * the transmitter off after a failure, on closing and when the JVM exits.
 */
public final class HardwareRadio implements Radio {
    private static final Logger LOG = LoggerFactory.getLogger(HardwareRadio.class);
    private static final long BURST_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    private final String name;
    private final HardwareDevice device;
    private final @Nullable Source source;
    private final @Nullable TransmitSide sink;
    private final ExitGuard exitGuard;

    // Whoever needs both locks takes the transmit lock first.
    private final ReentrantLock transmitLock = new ReentrantLock();
    private final ReentrantLock receiveLock = new ReentrantLock();
    private volatile boolean antennaTaken;
    private volatile boolean closing;
    private boolean released;

    /** Takes over an open {@code device}, with a path for each direction that was set up. */
    public HardwareRadio(HardwareDevice device, @Nullable ReceivePath receiver, @Nullable TransmitPath transmitter)
            throws IOException {
        this.name = device.name();
        this.device = device;
        source = receiver == null ? null : new Source(receiver);
        sink = transmitter == null ? null : new TransmitSide(transmitter);
        exitGuard = new ExitGuard(this);
        settings().forEach((verb, summary) -> LOG.info("{} {}s at {}", name, verb, summary));
    }

    /** Returns the board's name and versions, for a report. Call it before the first read or write. */
    public Map<String, String> identity() throws IOException {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("board", name);
        device.versions().forEach(identity::putIfAbsent);
        return identity;
    }

    /** Returns the settings in force, under "receive" and "transmit". */
    public Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        if (source != null) {
            settings.put(Direction.RX.verb(), source.shape.summary());
        }
        if (sink != null) {
            settings.put(Direction.TX.verb(), sink.shape.summary());
        }
        return settings;
    }

    @Override
    public SampleSource source() {
        if (source == null) {
            throw Direction.RX.notSetUp();
        }
        return source;
    }

    @Override
    public SampleSink sink() {
        if (sink == null) {
            throw Direction.TX.notSetUp();
        }
        return sink;
    }

    @Override
    public boolean isFullDuplex() {
        return device.isFullDuplex();
    }

    @Override
    public void close() throws IOException {
        closing = true;
        if (sink != null) {
            sink.watchdog.cancel();
        }
        transmitLock.lock();
        try {
            if (released) {
                return;
            }
            released = true;
            if (sink != null) {
                stopQuietly(sink.transmitter::stop);
            }
            release();
        } finally {
            transmitLock.unlock();
        }
    }

    private void release() throws IOException {
        receiveLock.lock();
        try {
            if (source != null) {
                stopQuietly(source::stop);
            }
            device.close();
        } finally {
            receiveLock.unlock();
            exitGuard.dismiss();
        }
    }

    /** Stopping fails on a radio that is gone, and that is not the cause which the user needs to see. */
    private void stopQuietly(Closeable stop) {
        try {
            stop.close();
        } catch (IOException e) {
            LOG.debug("{} did not stop cleanly", name, e);
        }
    }

    private final class Source extends Side implements SampleSource {
        private final ReceivePath receiver;
        private boolean wanted;
        private boolean running;

        Source(ReceivePath receiver) {
            super(receiver.shape(), new Watchdog(name, "delivered no samples"));
            this.receiver = receiver;
        }

        @Override
        public boolean read(SampleBlock block) throws IOException {
            checkChannels(block);
            block.setCount(0);
            block.setGapBefore(0);
            if (antennaTaken || closing) {
                LockSupport.parkNanos(BURST_POLL_NANOS);
                return !closing;
            }
            receiveLock.lock();
            try {
                if (!closing && !antennaTaken) {
                    receive(block);
                }
                return true;
            } finally {
                receiveLock.unlock();
            }
        }

        private void receive(SampleBlock block) throws IOException {
            wanted = true;
            if (!receiver.hasQueued()) {
                resume();
                if (failure != null) {
                    throw failure;
                }
            }
            try {
                long startNanos = System.nanoTime();
                receiver.read(block);
                if (block.count() > 0) {
                    watchdog.progressed();
                } else if (!Thread.currentThread().isInterrupted()) {
                    watchdog.waitedSince(startNanos);
                }
            } catch (IOException e) {
                // The next read reports it, once everything that did arrive has been handed over.
                failure = e;
                stopQuietly(this::stop);
            }
        }

        void resume() {
            if (wanted && !running && failure == null) {
                running = true;
                try {
                    receiver.start();
                } catch (IOException e) {
                    failure = e;
                    stopQuietly(this::stop);
                }
            }
        }

        void stop() throws IOException {
            if (running) {
                running = false;
                receiver.stop();
            }
        }

        @Override
        public Optional<String> adviceWhenClipping() {
            return Optional.of(shape.gains().adviceWhenClipping());
        }

        @Override
        public Optional<String> adviceWhenWeak() {
            return Optional.of(shape.gains().adviceWhenWeak());
        }
    }

    private final class TransmitSide extends Side implements SampleSink {
        private final TransmitPath transmitter;
        private boolean inBurst;

        TransmitSide(TransmitPath transmitter) {
            super(transmitter.shape(), new Watchdog(name, "sent no samples"));
            this.transmitter = transmitter;
        }

        @Override
        public void write(SampleBlock block) throws IOException {
            checkChannels(block);
            transmitLock.lock();
            try {
                if (failure != null) {
                    throw failure;
                }
                watchdog.checkCancelled();
                if (!inBurst) {
                    inBurst = true;
                    takeAntenna();
                    transmitter.begin(watchdog);
                }
                transmitter.write(block);
            } catch (IOException e) {
                throw abandonBurst(e);
            } finally {
                transmitLock.unlock();
            }
        }

        @Override
        public void endBurst() throws IOException {
            transmitLock.lock();
            try {
                if (inBurst) {
                    watchdog.checkCancelled();
                    transmitter.flush();
                    transmitter.stop();
                    inBurst = false;
                    returnAntenna();
                }
            } catch (IOException e) {
                throw abandonBurst(e);
            } finally {
                transmitLock.unlock();
            }
        }

        @Override
        public long underruns() {
            return transmitter.underruns();
        }

        private IOException abandonBurst(IOException cause) {
            failure = cause;
            inBurst = false;
            stopQuietly(transmitter::stop);
            antennaTaken = false;
            return cause;
        }

        private void takeAntenna() throws IOException {
            if (isFullDuplex() || source == null) {
                return;
            }
            antennaTaken = true;
            receiveLock.lock();
            try {
                source.stop();
            } finally {
                receiveLock.unlock();
            }
        }

        /** Listens again at once: the answer may come before the reader's next call. */
        private void returnAntenna() {
            if (!antennaTaken || source == null) {
                return;
            }
            receiveLock.lock();
            try {
                source.resume();
                antennaTaken = false;
            } finally {
                receiveLock.unlock();
            }
        }
    }
}
