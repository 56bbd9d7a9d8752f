package org.otfs.radio.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.function.IntConsumer;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SlipFinder.Alignment;

/**
 * The bytes between a file and its blocks. It probes them for slips, now and then and at their end, and lets out only
 * what has passed. A slip is mended by moving the place of reading, so every other sample stays as it was stored.
 */
final class SampleQueue {
    private static final int MOST_BLOCK_BYTES = 1 << 20;

    /** What may be held back beyond a block while a test waits for more. */
    private static final int SPARE_BYTES = 1 << 17;

    private static final int PROBE_SPACING_SAMPLES = 1024;
    private static final int LAST_PROBE_VALUES = 24;

    /** A probe can miss a slip in a signal near full scale, so its place is sought this many probes back. */
    private static final int PROBES_LOOKED_BACK = 8;

    private final SampleCodec codec;
    private final SlipFinder finder;
    private final IntConsumer onSlip;
    private final int width;
    private final int stride;
    private final int historyBytes;
    private final ByteBuffer bytes;

    // Places in the bytes. Each but the end lies a whole number of values from the next sample.
    private int next;
    private int passedTo;
    private int end;
    private int probeAt;
    private int inStepFrom;

    /** How far reading will move once it has reached {@link #passedTo}. */
    private int pendingShift;

    /** {@code onSlip} learns by how many bytes reading moves, just before the first sample after the slip. */
    SampleQueue(StreamLayout layout, IntConsumer onSlip) {
        this.onSlip = onSlip;
        codec = new SampleCodec(layout.format(), layout.channels());
        width = layout.format().component().bytes();
        stride = layout.stride();
        finder = new SlipFinder(layout.format(), stride);
        historyBytes = 2 * stride + LAST_PROBE_VALUES * width;
        bytes = ByteBuffer.allocateDirect(historyBytes + MOST_BLOCK_BYTES + 2 * SPARE_BYTES)
                .order(layout.format().order());
    }

    /** Reads once, at most {@code mostBytes} and as a rule no more than fills a block. Returns -1 at the end. */
    int readFrom(ReadableByteChannel input, int blockSamples, long mostBytes) throws IOException {
        discardOld();
        int lacking = Math.min(blockSamples, MOST_BLOCK_BYTES / stride) * stride - heldBytes();
        int wanted = (int) Math.min(mostBytes, lacking > 0 ? lacking : PROBE_SPACING_SAMPLES * width);
        int count = input.read(bytes.limit(end + wanted).position(end));
        bytes.clear();
        end += Math.max(0, count);
        return count;
    }

    int heldBytes() {
        return end - next;
    }

    /** Tells whether a sample has passed. A test that needs more bytes holds its samples back. */
    boolean hasSample() {
        return pass(heldBytes() < MOST_BLOCK_BYTES + SPARE_BYTES ? Alignment.NEEDS_MORE : Alignment.IN_STEP);
    }

    /** Tells the same when no more bytes will follow these. */
    boolean hasLastSample() {
        return pass(Alignment.IN_STEP);
    }

    /** Fills the block with samples that have passed. */
    void take(SampleBlock block) {
        codec.decode(bytes.position(next), block, Math.min(block.capacity(), (passedTo - next) / stride));
        next = bytes.position();
    }

    private boolean pass(Alignment whenUndecided) {
        while (passedTo - next < stride) {
            if (pendingShift != 0) {
                mend();
            } else if (heldBytes() < stride || !probe(whenUndecided)) {
                return false;
            }
        }
        return true;
    }

    /** Probes up to the end, or to a slip. Returns false if it must wait for more bytes. */
    private boolean probe(Alignment whenUndecided) {
        int lastProbe = next + heldBytes() / width * width - LAST_PROBE_VALUES * width;
        probeAt = Math.max(probeAt, inStepFrom + stride);
        while (width > 1 && lastProbe >= inStepFrom + stride) {
            probeAt = Math.min(probeAt, lastProbe);
            Alignment alignment = finder.test(bytes, probeAt, end);
            alignment = alignment == Alignment.NEEDS_MORE ? whenUndecided : alignment;
            if (alignment == Alignment.NEEDS_MORE) {
                return false;
            }
            if (alignment == Alignment.OUT_OF_STEP) {
                planShift();
                return true;
            }
            boolean wasLast = probeAt == lastProbe;
            probeAt = Math.max(probeAt + PROBE_SPACING_SAMPLES * stride, finder.testedTo());
            if (wasLast) {
                break;
            }
        }
        passedTo = next + heldBytes() / stride * stride;
        return true;
    }

    private void planShift() {
        int earliest = Math.max(inStepFrom + stride, probeAt - PROBES_LOOKED_BACK * PROBE_SPACING_SAMPLES * stride);
        int place = finder.locate(bytes, earliest);
        passedTo = place == inStepFrom + stride ? next : next + Math.max(0, place - next) / stride * stride;
        // The smaller move is the likelier, and a lost byte likelier than an added one. A wrong guess swaps I and Q.
        int offset = finder.offset();
        pendingShift = 2 * offset < width || passedTo < width ? offset : offset - width;
    }

    private void mend() {
        next += pendingShift;
        passedTo = next;
        inStepFrom = finder.testedTo() + pendingShift;
        probeAt = inStepFrom;
        silenceTornSample();
        onSlip.accept(pendingShift);
        pendingShift = 0;
    }

    /** The sample that the slip tore may be any number, and among floats a huge one. */
    private void silenceTornSample() {
        if (heldBytes() >= stride) {
            codec.putSilence(bytes, next);
        }
    }

    private void discardOld() {
        int old = Math.max(0, next - historyBytes);
        bytes.limit(end).position(old).compact();
        next -= old;
        passedTo -= old;
        end -= old;
        probeAt -= old;
        inStepFrom = Math.max(inStepFrom - old, next % width);
    }
}
