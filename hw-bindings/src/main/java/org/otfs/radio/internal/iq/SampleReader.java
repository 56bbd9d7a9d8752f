package org.otfs.radio.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.Iterator;
import java.util.List;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.text.Messages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads samples from a file or pipe. A read gives what has arrived, and never runs across a gap. */
public final class SampleReader implements SampleSource, ByteStream {
    private static final Logger LOG = LoggerFactory.getLogger(SampleReader.class);
    private static final int BUFFER_BYTES = 1 << 20;

    private final String name;
    private final ReadableByteChannel input;
    private final StreamLayout layout;
    private final int channels;
    private final SampleCodec codec;
    private final Iterator<Segment> segments;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private long samplesLeftInSegment;
    private long gapBefore;
    private boolean ended;
    private volatile boolean closed;

    /** An unbroken run of {@code samples}, after {@code headerBytes} to skip and {@code gapBefore} lost samples. */
    public record Segment(long headerBytes, long samples, long gapBefore) {
        public static final Segment TO_THE_END = new Segment(0, Long.MAX_VALUE, 0);
    }

    /** Reads the first {@code channels} of those in {@code layout}, and takes over closing {@code input}. */
    public SampleReader(
            String name, ReadableByteChannel input, StreamLayout layout, int channels, List<Segment> segments) {
        if (channels > layout.channels()) {
            throw new IllegalArgumentException(Messages.printable(name) + " holds " + layout.channels()
                    + " I/Q channel(s), but " + channels + " are needed");
        }
        if (channels < layout.channels()) {
            LOG.warn(
                    "{} holds {} channels: reading the first {}",
                    Messages.printable(name),
                    layout.channels(),
                    channels);
        }
        this.name = name;
        this.input = input;
        this.layout = layout;
        this.channels = channels;
        this.segments = segments.iterator();
        codec = new SampleCodec(layout.format(), layout.channels());
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        SampleCodec.requireChannels(block, channels);
        block.setCount(0);
        block.setGapBefore(0);
        try {
            ended = ended || closed || !enterSegment() || !fill(block.capacity());
        } catch (IOException e) {
            if (!closed) {
                throw Messages.cannot("read", name, e);
            }
            ended = true;
        }
        if (ended) {
            return false;
        }
        buffer.flip();
        codec.decode(buffer, block, buffer.remaining() / codec.stride());
        buffer.compact();
        samplesLeftInSegment -= block.count();
        block.setGapBefore(gapBefore);
        gapBefore = 0;
        return true;
    }

    private boolean enterSegment() throws IOException {
        while (samplesLeftInSegment == 0) {
            if (!segments.hasNext()) {
                return false;
            }
            Segment segment = segments.next();
            for (long left = segment.headerBytes(); left > 0; left -= buffer.position()) {
                if (input.read(buffer.clear().limit((int) Math.min(left, BUFFER_BYTES))) < 0) {
                    return false;
                }
            }
            buffer.clear();
            samplesLeftInSegment = segment.samples();
            // An empty segment passes its gap on. An unknown gap, or a sum too large to count, is unknown.
            long sum = gapBefore + segment.gapBefore();
            gapBefore = (gapBefore | segment.gapBefore() | sum) < 0 ? SampleBlock.UNKNOWN_GAP : sum;
        }
        return true;
    }

    /** Waits for at least one whole sample, taking no more than the block and the segment hold. */
    private boolean fill(int capacity) throws IOException {
        int samples = (int) Math.min(samplesLeftInSegment, Math.min(capacity, BUFFER_BYTES / codec.stride()));
        buffer.limit(samples * codec.stride());
        while (buffer.position() < codec.stride()) {
            if (input.read(buffer) < 0) {
                if (buffer.position() > 0) {
                    LOG.warn(
                            "{} ends within a sample: ignoring its last {} byte(s)",
                            Messages.printable(name),
                            buffer.position());
                }
                return false;
            }
        }
        return true;
    }

    @Override
    public StreamLayout layout() {
        return layout;
    }

    @Override
    public int channels() {
        return channels;
    }

    /** Ends the stream, also for a read that is waiting on a pipe. */
    @Override
    public void close() throws IOException {
        closed = true;
        input.close();
    }
}
