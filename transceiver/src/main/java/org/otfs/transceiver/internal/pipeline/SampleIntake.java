package org.otfs.transceiver.internal.pipeline;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;

/** Moves blocks from a source into a ring. A live source never waits for room: its blocks are dropped and counted. */
final class SampleIntake {
    private static final double LIVE_BLOCK_SECONDS = 0.8e-3;
    private static final double LIVE_RING_SECONDS = 1;
    private static final int LARGEST_BLOCK = 16384;
    private static final int SMALLEST_BLOCK = 256;
    private static final int MOST_RING_SAMPLES = 1 << 22;
    private static final int FEWEST_SLOTS = 16;

    static final class BlockSlot {
        final SampleBlock block;
        final ComplexBuffer[] antennas;
        long firstSample;
        long arrivalNanos;

        BlockSlot(int channels, int capacity) {
            block = new SampleBlock(channels, capacity);
            antennas = new ComplexBuffer[channels];
            Arrays.setAll(antennas, channel -> new ComplexBuffer(block.re(channel), block.im(channel)));
        }
    }

    final OrderedRing<BlockSlot> ring;
    final AtomicLong samples = new AtomicLong();
    final AtomicLong overruns = new AtomicLong();
    final AtomicLong lostSamples = new AtomicLong();
    volatile long firstReadNanos;

    private final SampleSource source;
    private final SampleBlock dropped;
    private long position;
    private long gapSamples;
    private boolean inGap;

    SampleIntake(SampleSource source, int wantedBlockSamples) {
        this.source = source;
        double suited = source.isLive() ? source.sampleRateHz() * LIVE_BLOCK_SECONDS : LARGEST_BLOCK;
        int blockSamples = wantedBlockSamples > 0
                ? wantedBlockSamples
                : OrderedRing.slots(Math.min(suited, LARGEST_BLOCK), SMALLEST_BLOCK);
        double ringSamples = source.isLive()
                ? Math.min(source.sampleRateHz() * LIVE_RING_SECONDS, (double) MOST_RING_SAMPLES / source.channels())
                : 0;
        ring = new OrderedRing<>(
                () -> new BlockSlot(source.channels(), blockSamples),
                OrderedRing.slots(ringSamples / blockSamples, FEWEST_SLOTS),
                0);
        dropped = new SampleBlock(source.channels(), blockSamples);
    }

    /** Reads until the source ends or fails, or the pipeline stops. What was read is still decoded. */
    void run(Pipeline pipeline) throws InterruptedException {
        boolean more = true;
        while (more) {
            if (source.isLive() && !ring.hasRoom()) {
                more = read(pipeline, dropped);
                lose(dropped.count());
                continue;
            }
            BlockSlot slot = ring.claim();
            if (slot == null) {
                return;
            }
            if (!read(pipeline, slot.block)) {
                ring.publishEnd();
                return;
            }
            stamp(slot);
            ring.publish();
        }
        ring.finish();
    }

    /** Waits for a block with samples in it. At the end it returns false, with the block empty. */
    private boolean read(Pipeline pipeline, SampleBlock block) {
        try {
            while (pipeline.takesInput() && source.read(block)) {
                lose(block.gapBefore());
                if (block.count() > 0) {
                    if (samples.get() == 0) {
                        firstReadNanos = System.nanoTime();
                    }
                    samples.addAndGet(block.count());
                    return true;
                }
            }
        } catch (IOException e) {
            if (pipeline.takesInput()) {
                pipeline.stages.fail(e);
            }
        }
        block.setCount(0);
        return false;
    }

    private void lose(long count) {
        if (count == 0) {
            return;
        }
        if (!inGap) {
            overruns.incrementAndGet();
            inGap = true;
        }
        gapSamples += Math.max(0, count);
        lostSamples.addAndGet(Math.max(0, count));
    }

    private void stamp(BlockSlot slot) {
        slot.block.setGapBefore(inGap && gapSamples == 0 ? SampleBlock.UNKNOWN_GAP : gapSamples);
        slot.firstSample = position + gapSamples;
        slot.arrivalNanos = System.nanoTime();
        position = slot.firstSample + slot.block.count();
        gapSamples = 0;
        inGap = false;
    }
}
