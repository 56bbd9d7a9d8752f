package org.otfs.transceiver.internal.pipeline;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.pipeline.FrameSource.Next;

/**
 * Frames to samples: source, frame ring, modulating workers, radio in order.
 *
 * <p>It ends when the source does, with the burst ended. After a failure, closing the radio turns the transmitter off.
 */
public final class TransmitPipeline extends Pipeline {
    private static final int RING_SAMPLES = 1 << 20;
    private static final int MOST_SLOTS = 64;
    private static final int SILENCE_BLOCK = 4096;

    /** A receiver looks this far past a frame, and a pipe brings it no noise to look at while the sender pauses. */
    private static final int PAUSE_SYMBOLS = 4096;

    private static final class BurstSlot {
        final OutgoingFrame frame;
        final SampleBlock block;
        final ComplexBuffer[] channels;
        boolean pause;

        BurstSlot(FrameFormat format, int channelCount, int samples) {
            frame = new OutgoingFrame(format);
            block = new SampleBlock(channelCount, samples);
            channels = new ComplexBuffer[channelCount];
            Arrays.setAll(channels, channel -> new ComplexBuffer(block.re(channel), block.im(channel)));
        }
    }

    private final FrameSource source;
    private final SampleSink sink;
    private final int[] ports;
    private final boolean uplink;
    private final long gapSamples;
    private final long pauseSamples;
    private final OrderedRing<BurstSlot> ring;
    private final SampleBlock silence;
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong samples = new AtomicLong();
    private boolean inBurst;

    /** Allocates everything, and refuses a sink whose rate or channels do not suit the format. */
    public TransmitPipeline(TransmitSetup setup, FrameSource source, SampleSink sink) {
        super("tx");
        this.source = source;
        this.sink = sink;
        FrameFormat format = setup.format();
        ports = setup.ports().stream().mapToInt(Integer::intValue).toArray();
        if (sink.channels() != ports.length) {
            throw new IllegalArgumentException(ports.length + " transmit antennas need " + ports.length
                    + " channels, and the radio has " + sink.channels());
        }
        uplink = format.layout().topology().kind() == Topology.Kind.UPLINK;
        double rateHz = sink.sampleRateHz();
        gapSamples = Math.round(setup.gapSeconds() * rateHz);
        pauseSamples = sink.isLive() ? 0 : Math.round(PAUSE_SYMBOLS * format.samplesPerSymbol(rateHz));
        int burst = format.burstSamples(rateHz);
        int slots = setup.framesAhead() > 0
                ? OrderedRing.slots(setup.framesAhead(), 2)
                : OrderedRing.slots(Math.min(MOST_SLOTS, RING_SAMPLES / burst / ports.length), setup.workers() + 2);
        ring = new OrderedRing<>(() -> new BurstSlot(format, ports.length, burst), slots, setup.workers());
        silence = new SampleBlock(ports.length, SILENCE_BLOCK);

        stages.onAbort(ring::abort);
        stages.add("source", this::fetch);
        for (int i = 0; i < setup.workers(); i++) {
            int worker = i;
            FrameModulator modulator = new FrameModulator(format, rateHz, sink.carrierOffsetHz());
            stages.add("modulate", () -> ring.work(worker, slot -> modulate(modulator, slot)));
        }
        stages.add("radio", this::sendAll);
    }

    public TransmitCounts counts() {
        return new TransmitCounts(frames.get(), samples.get(), sink.underruns());
    }

    private void fetch() throws IOException, InterruptedException {
        boolean paused = true;
        for (BurstSlot slot = ring.claim(); slot != null; slot = ring.claim()) {
            Next next;
            do {
                next = takesInput() ? source.next(slot.frame) : Next.END;
            } while (next == Next.PAUSE && paused);
            if (next == Next.END) {
                ring.publishEnd();
                return;
            }
            paused = next == Next.PAUSE;
            slot.pause = paused;
            ring.publish();
        }
    }

    private void modulate(FrameModulator modulator, BurstSlot slot) {
        if (slot.pause) {
            return;
        }
        OutgoingFrame frame = slot.frame;
        ComplexBuffer[] grids = frame.grids;
        for (int layer = 0; grids == null && layer < frame.layers.length; layer++) {
            if (!(uplink && frame.silent[layer])) {
                frame.layers[layer].putOn(modulator, layer);
            }
        }
        for (int channel = 0; channel < ports.length; channel++) {
            int port = ports[channel];
            if (uplink && frame.silent[port]) {
                slot.channels[channel].clear();
            } else if (grids == null) {
                modulator.render(frame.waveform, port, slot.channels[channel], 0);
            } else {
                modulator.render(port, grids[port], slot.channels[channel], 0);
            }
        }
        slot.block.setCount(modulator.burstSamples());
    }

    private void sendAll() throws IOException, InterruptedException {
        if (ring.consume(this::send)) {
            endBurst();
        }
    }

    private void send(BurstSlot slot) throws IOException {
        if (slot.pause) {
            writeSilence(pauseSamples);
            endBurst();
            return;
        }
        inBurst = true;
        write(slot.block);
        frames.incrementAndGet();
        source.onSent(slot.frame);
        writeSilence(gapSamples);
    }

    private void endBurst() throws IOException {
        if (inBurst) {
            inBurst = false;
            sink.endBurst();
            source.onBurstEnded();
        }
    }

    private void writeSilence(long count) throws IOException {
        for (long left = count; left > 0 && takesInput(); left -= SILENCE_BLOCK) {
            silence.setCount((int) Math.min(left, SILENCE_BLOCK));
            write(silence);
        }
    }

    private void write(SampleBlock block) throws IOException {
        int count = block.count();
        sink.write(block);
        samples.addAndGet(count);
    }
}
