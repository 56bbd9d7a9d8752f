package org.otfs.radio.internal.sigmf;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.StreamInfo;
import org.otfs.radio.internal.iq.LateOutput;
import org.otfs.radio.internal.iq.SampleCodec;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SlotRing;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.sigmf.RecordingWriter.Chunk;
import org.otfs.radio.internal.sigmf.RecordingWriter.Frame;
import org.otfs.radio.internal.text.Messages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Saves a stream as a SigMF pair from a thread of its own. What the disk cannot take of a live stream becomes a marked
 * gap, and a disk that fails ends the recording but not the reception. A stream that is not live waits for the disk.
 *
 * <p>One thread calls {@link #record} and one calls {@link #annotate}; neither call allocates. An index in the stream
 * counts every sample given to {@code record} and every gap of known length.
 */
public final class Recorder implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final int CHUNK_BYTES = 128 << 10;
    private static final int MIN_CHUNKS = 16;
    private static final int MAX_CHUNKS = 512;
    private static final double QUEUE_SECONDS = 2;
    private static final int QUEUED_FRAMES = 16_384;
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long CLOSE_WAIT_SECONDS = 60;

    private final String name;
    private final LateOutput<RecordingFiles> files;
    private final int channels;
    private final boolean live;
    private final SampleCodec codec;
    private final SlotRing<Chunk> chunks;
    private final SlotRing<Frame> frames = new SlotRing<>(QUEUED_FRAMES, Frame::new);
    private final Thread writerThread = new Thread(this::writeUntilClosed, "otfs-recorder");
    private final AtomicLong droppedSamples = new AtomicLong();
    private final AtomicLong gaps = new AtomicLong();
    private final AtomicLong droppedAnnotations = new AtomicLong();
    private volatile @Nullable IOException failure;
    private volatile boolean closed;

    // Guarded by this, which only close() contends for.
    private @Nullable Chunk filling;
    private long streamIndex;
    private boolean unknownGapPending;
    private boolean dropping;

    private Recorder(String name, LateOutput<RecordingFiles> files, StreamLayout layout, boolean live) {
        this.name = name;
        this.files = files;
        this.live = live;
        channels = layout.channels();
        codec = new SampleCodec(layout.format(), layout.channels());
        int wanted = (int) (QUEUE_SECONDS * layout.sampleRateHz() * layout.stride() / CHUNK_BYTES);
        chunks = new SlotRing<>(Math.max(MIN_CHUNKS, Math.min(MAX_CHUNKS, wanted)), () -> new Chunk(CHUNK_BYTES));
    }

    /**
     * Starts a recording of {@code stream} at {@code path}, which gets SigMF's endings if it has none.
     *
     * @param radio gives the carrier, and says whether an existing recording may be replaced
     * @param recordedSettings what {@link OtfsExtension#readSettings} will return
     */
    public static Recorder start(
            String path,
            StreamInfo stream,
            SampleFormat format,
            RadioSettings radio,
            Map<String, String> recordedSettings)
            throws IOException {
        SigmfPath pair = SigmfPath.parse(path).orElse(new SigmfPath(path, SigmfPath.META, ""));
        if (pair.isArchive()) {
            throw new IllegalArgumentException(Messages.printable(
                    "an archive cut short would not open: record to " + pair.stem() + SigmfPath.META));
        }
        StreamLayout layout =
                new StreamLayout(format, stream.channels(), stream.sampleRateHz(), stream.carrierOffsetHz());
        RecordingFiles.requireStorable(layout);
        LateOutput<RecordingFiles> files = new LateOutput<>(
                pair.files(),
                radio.overwrite(),
                () -> RecordingFiles.create(pair, layout, radio.rxFrequencyHz(), recordedSettings));
        Recorder recorder = new Recorder(pair.file().toString(), files, layout, stream.isLive());
        recorder.writerThread.setDaemon(true);
        recorder.writerThread.start();
        return recorder;
    }

    /** Copies the stream's next block, as the radio gave it. For a live stream this never waits. */
    public synchronized void record(SampleBlock block) {
        SampleCodec.requireChannels(block, channels);
        if (closed) {
            return;
        }
        if (block.gapBefore() != 0) {
            publish();
            streamIndex += Math.max(0, block.gapBefore());
            unknownGapPending |= block.gapBefore() == SampleBlock.UNKNOWN_GAP;
        }
        int done = 0;
        while (done < block.count()) {
            Chunk chunk = filling == null ? claim(streamIndex + done) : filling;
            if (chunk == null) {
                droppedSamples.addAndGet(block.count() - done);
                break;
            }
            int count = Math.min(block.count() - done, chunk.bytes.remaining() / codec.stride());
            codec.encode(block, done, count, chunk.bytes);
            done += count;
            if (chunk.bytes.remaining() < codec.stride()) {
                publish();
            }
        }
        streamIndex += block.count();
    }

    /**
     * Notes a frame, without waiting. Frames come in the order of their starts.
     *
     * @param label at most 20 ASCII characters, such as the frame's MCS
     * @param sequence the frame's number, or -1 if it is not known
     * @param snrDb NaN if it is not known
     */
    public void annotate(long startIndex, long samples, String label, long sequence, double snrDb) {
        if (frames.isFull() || failure != null || closed) {
            droppedAnnotations.incrementAndGet();
            return;
        }
        Frame frame = frames.toFill();
        frame.streamIndex = startIndex;
        frame.samples = samples;
        frame.label = label;
        frame.sequence = sequence;
        frame.snrDb = snrDb;
        frames.publish();
    }

    /** Returns how many samples found no room in the queue, or came after a failure. Any thread may ask. */
    public long droppedSamples() {
        return droppedSamples.get();
    }

    /** Returns how many gaps the disk has caused; the radio's own are not counted. */
    public long gaps() {
        return gaps.get();
    }

    /** Returns how many frames have no annotation: they started in a gap, came out of order or found no room. */
    public long droppedAnnotations() {
        return droppedAnnotations.get();
    }

    /** Returns why the recording ended early, if it has. */
    public Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Writes what is queued and closes the files. Throws the {@link #failure}, if there was one. */
    @Override
    public void close() throws IOException {
        synchronized (this) {
            publish();
            closed = true;
        }
        try {
            TimeUnit.SECONDS.timedJoin(writerThread, CLOSE_WAIT_SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (writerThread.isAlive()) {
            throw Messages.about(name, "lacks its end: the disk had not taken it yet");
        }
        IOException cause = failure;
        if (cause != null) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    private @Nullable Chunk claim(long index) {
        while (!live
                && chunks.isFull()
                && failure == null
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        // After a gap, wait for half the queue: a few long gaps cost fewer frames than many short ones.
        boolean noRoom = failure != null || chunks.size() >= (dropping ? chunks.capacity() / 2 : chunks.capacity());
        if (noRoom && !dropping) {
            gaps.incrementAndGet();
        }
        dropping = noRoom;
        if (noRoom) {
            return null;
        }
        Chunk chunk = chunks.toFill();
        chunk.bytes.clear();
        chunk.streamIndex = index;
        chunk.afterUnknownGap = unknownGapPending;
        chunk.startedAtMillis = System.currentTimeMillis();
        unknownGapPending = false;
        filling = chunk;
        return chunk;
    }

    private void publish() {
        if (filling != null) {
            filling = null;
            chunks.publish();
        }
    }

    private void writeUntilClosed() {
        RecordingWriter writer = new RecordingWriter(files);
        try (files) {
            for (boolean last = false; !last; ) {
                last = closed;
                if (chunks.size() == 0 && !last) {
                    LockSupport.parkNanos(POLL_NANOS);
                }
                for (int waiting = chunks.size(); waiting > 0; waiting--) {
                    writer.write(chunks.oldest());
                    chunks.release();
                }
                droppedAnnotations.addAndGet(writer.annotate(frames, last));
            }
        } catch (IOException | RuntimeException e) {
            IOException cause = Messages.cannot("go on recording to", name, e);
            failure = cause;
            LOG.warn("{}", cause.getMessage());
        }
    }
}
