package org.otfs.radio.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.text.Messages;

/** Reads samples from a file or pipe. A read gives what has arrived, and never runs across a gap. */
public final class SampleReader implements SampleSource, ByteStream {
    private static final int SKIP_BYTES = 1 << 16;

    private final String name;
    private final ReadableByteChannel input;
    private final CarrierPlacement carrier;
    private final StreamLayout layout;
    private final int channels;
    private final Iterator<Segment> segments;
    private final Consumer<String> warnings;
    private final SlipNotes slips;
    private final SampleQueue queue;
    private final ByteBuffer skipped = ByteBuffer.allocate(SKIP_BYTES);
    private long bytesLeftInSegment;
    private long gapBefore;
    private long samplesRead;
    private double shiftHz;
    private double phaseCycles;
    private boolean inputEnded;
    private boolean ended;
    private volatile boolean closed;

    /**
     * An unbroken run of {@code samples}, after {@code headerBytes} to skip and {@code gapBefore} lost samples.
     *
     * @param centreHz the frequency that lies at 0 Hz in it; NaN if the file does not say
     */
    public record Segment(long headerBytes, long samples, long gapBefore, double centreHz) {
        /** Returns the run that takes the rest of the file. */
        public static Segment toTheEnd(long headerBytes, double centreHz) {
            return new Segment(headerBytes, Long.MAX_VALUE, 0, centreHz);
        }
    }

    SampleReader(
            String name,
            ReadableByteChannel input,
            CarrierPlacement carrier,
            int channels,
            List<Segment> segments,
            Consumer<String> warnings) {
        this.name = name;
        this.input = input;
        this.carrier = carrier;
        this.channels = channels;
        this.segments = segments.iterator();
        this.warnings = warnings;
        layout = carrier.layout();
        slips = new SlipNotes(name, layout.sampleRateHz(), warnings);
        queue = new SampleQueue(layout, shiftBytes -> slips.add(samplesRead, shiftBytes));
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        SampleCodec.requireChannels(block, channels);
        block.setCount(0);
        block.setGapBefore(0);
        try {
            ended = ended || closed || !awaitSample(block.capacity());
        } catch (IOException e) {
            if (!closed) {
                throw Messages.cannot("read", name, e);
            }
            ended = true;
        }
        if (ended) {
            return false;
        }
        queue.take(block);
        if (shiftHz != 0) {
            retune(block);
        }
        samplesRead += block.count();
        block.setGapBefore(gapBefore);
        gapBefore = 0;
        return true;
    }

    private boolean awaitSample(int capacity) throws IOException {
        while (!((inputEnded || bytesLeftInSegment == 0) ? queue.hasLastSample() : queue.hasSample())) {
            if (inputEnded) {
                if (queue.heldBytes() > 0) {
                    warnings.accept(
                            name + " ends within a sample: ignoring its last " + queue.heldBytes() + " byte(s)");
                }
                return false;
            }
            if (bytesLeftInSegment == 0) {
                inputEnded = !segments.hasNext() || !enter(segments.next());
            } else {
                int count = queue.readFrom(input, capacity, bytesLeftInSegment);
                inputEnded = count < 0;
                bytesLeftInSegment -= Math.max(0, count);
            }
        }
        return true;
    }

    private boolean enter(Segment segment) throws IOException {
        for (long left = segment.headerBytes(); left > 0; left -= skipped.position()) {
            if (input.read(skipped.clear().limit((int) Math.min(left, SKIP_BYTES))) < 0) {
                return false;
            }
        }
        bytesLeftInSegment = Math.min(segment.samples(), Long.MAX_VALUE / layout.stride()) * layout.stride();
        shiftHz = carrier.shiftHz(segment);
        // An empty segment passes its gap on. An unknown gap, or a sum too large to count, is unknown.
        long sum = gapBefore + segment.gapBefore();
        gapBefore = (gapBefore | segment.gapBefore() | sum) < 0 ? SampleBlock.UNKNOWN_GAP : sum;
        return true;
    }

    /** A stream has one place for its carrier, so a segment that was tuned otherwise than the first is moved to it. */
    private void retune(SampleBlock block) {
        if (Double.isNaN(shiftHz)) {
            for (int channel = 0; channel < channels; channel++) {
                Arrays.fill(block.re(channel), 0);
                Arrays.fill(block.im(channel), 0);
            }
            return;
        }
        double cyclesPerSample = shiftHz / layout.sampleRateHz();
        for (int channel = 0; channel < channels; channel++) {
            turn(block.re(channel), block.im(channel), block.count(), cyclesPerSample);
        }
        phaseCycles = (phaseCycles + block.count() * cyclesPerSample) % 1;
    }

    private void turn(float[] re, float[] im, int count, double cyclesPerSample) {
        double stepCos = Math.cos(2 * Math.PI * cyclesPerSample);
        double stepSin = Math.sin(2 * Math.PI * cyclesPerSample);
        double cos = Math.cos(2 * Math.PI * phaseCycles);
        double sin = Math.sin(2 * Math.PI * phaseCycles);
        for (int i = 0; i < count; i++) {
            double turnedRe = re[i] * cos - im[i] * sin;
            im[i] = (float) (re[i] * sin + im[i] * cos);
            re[i] = (float) turnedRe;
            double nextCos = cos * stepCos - sin * stepSin;
            sin = cos * stepSin + sin * stepCos;
            cos = nextCos;
        }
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
        slips.flush();
        input.close();
    }
}
