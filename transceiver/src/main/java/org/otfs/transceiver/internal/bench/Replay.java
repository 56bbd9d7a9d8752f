package org.otfs.transceiver.internal.bench;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.iq.SampleCodec;
import org.otfs.transceiver.internal.sim.Pacing;

/** Plays a recording round and round: as fast as it is read, or live, each block once its last sample is due. */
final class Replay implements SampleSource {
    private final Recording recording;
    private final ByteBuffer bytes;
    private final SampleCodec codec;
    private final boolean live;
    private volatile boolean finishing;
    private volatile long startNanos;
    private final AtomicLong rounds = new AtomicLong();
    private long samples;

    Replay(Recording recording, Pacing pacing) {
        this.recording = recording;
        codec = Recording.codec(recording.antennas());
        live = pacing.isLive();
        bytes = recording.bytes().duplicate();
    }

    /** Ends the stream when the recording next runs out, so that no frame is cut. */
    void finish() {
        finishing = true;
    }

    long framesPlayed() {
        return rounds.get() * recording.frames();
    }

    /** Returns when a sample of a live replay reaches the antenna, as {@link System#nanoTime} counts. */
    long dueNanos(long sample) {
        return startNanos + (long) (sample * 1e9 / recording.rateHz());
    }

    @Override
    public boolean read(SampleBlock block) {
        if (samples == 0) {
            startNanos = System.nanoTime();
        }
        if (!bytes.hasRemaining()) {
            rounds.incrementAndGet();
            if (finishing) {
                block.setCount(0);
                return false;
            }
            bytes.rewind();
        }
        int count = Math.min(block.capacity(), bytes.remaining() / codec.stride());
        samples += count;
        while (live && dueNanos(samples) - System.nanoTime() > 0) {
            LockSupport.parkNanos(dueNanos(samples) - System.nanoTime());
        }
        codec.decode(bytes, block, count);
        block.setGapBefore(0);
        return true;
    }

    @Override
    public double sampleRateHz() {
        return recording.rateHz();
    }

    @Override
    public int channels() {
        return recording.antennas();
    }

    @Override
    public boolean isLive() {
        return live;
    }
}
