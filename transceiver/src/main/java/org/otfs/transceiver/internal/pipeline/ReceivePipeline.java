package org.otfs.transceiver.internal.pipeline;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FalseAlarms;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.dsp.internal.modem.FrameDetail;
import org.otfs.dsp.internal.modem.RawGridReader;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.internal.sync.FrameSynchronizer;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.InputFaults;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/**
 * Samples to frames: radio, sample ring, synchroniser, frame ring, decoding workers, delivery in order.
 *
 * <p>It ends when the source does. If the source fails, what it gave is delivered before {@link #await} throws.
 */
public final class ReceivePipeline extends Pipeline {
    private static final int FRAME_RING_SAMPLES = 1 << 21;
    private static final int MOST_FRAME_SLOTS = 128;

    /** With the sample ring this full, a live receiver stops spending more on failed frames. */
    private static final double SHEDDING_BACKLOG = 0.1;

    /** A live frame that has waited this long for a user's receiver is skipped. */
    private static final long STALE_NANOS = 250_000_000;

    private static final class FrameSlot {
        final CapturedFrame captured;
        final DecodedFrame decoded;
        final FrameReport report;
        final @Nullable FrameDetail detail;
        long arrivalNanos;
        boolean skipped;

        FrameSlot(FrameFormat format, double rateHz, @Nullable FrameDetail detail) {
            this.detail = detail;
            captured = new CapturedFrame(format, rateHz);
            decoded = new DecodedFrame(format);
            report = new FrameReport(decoded);
        }
    }

    private record Decoders(ReceiverChoice receiver, List<FrameDecoder> ofWorker) {}

    private final ReceiveSetup setup;
    private final SampleSource source;
    private final ReceiveObserver[] observers;
    private final SampleIntake intake;
    private final OrderedRing<FrameSlot> frames;
    private final FrameSynchronizer synchronizer;
    private final FalseAlarms falseAlarms;
    private final AtomicLong framesDelivered = new AtomicLong();
    private final AtomicLong framesShed = new AtomicLong();
    private final AtomicLong framesSkipped = new AtomicLong();
    private volatile Decoders decoders;
    private volatile long endNanos;
    private volatile boolean ended;
    private long blockArrivalNanos;

    /** Allocates everything, and refuses a source whose rate or channels do not suit the format. */
    public ReceivePipeline(ReceiveSetup setup, SampleSource source, List<? extends ReceiveObserver> observers) {
        super("rx");
        this.setup = setup;
        this.source = source;
        this.observers = observers.toArray(new ReceiveObserver[0]);
        FrameFormat format = setup.format();
        int antennas = format.layout().topology().antennas();
        if (source.channels() != antennas) {
            throw new IllegalArgumentException(antennas + " receive antennas need " + antennas
                    + " channels, and the radio has " + source.channels());
        }
        double rateHz = source.sampleRateHz();
        int slotSamples = antennas * new CapturedFrame(format, rateHz).samples[0].length();
        int slots = OrderedRing.slots(
                Math.min(MOST_FRAME_SLOTS, FRAME_RING_SAMPLES / slotSamples), 2 * setup.workers() + 2);
        boolean raw = setup.content() == ReceiveSetup.FrameContent.RAW_GRIDS;
        decoders = raw ? new Decoders(setup.receiver(), List.of()) : newDecoders(setup, rateHz, setup.receiver());
        intake = new SampleIntake(source, setup.blockSamples());
        frames = new OrderedRing<>(() -> new FrameSlot(format, rateHz, newDetail()), slots, setup.workers());
        synchronizer = new FrameSynchronizer(
                format,
                rateHz,
                source.carrierOffsetHz(),
                raw ? FrameSynchronizer.Bodies.ANY_GRIDS : FrameSynchronizer.Bodies.OUR_FRAMES,
                new IntoFrameRing());
        observers.forEach(observer -> observer.onStart(() -> InputFaults.of(synchronizer.faults())));
        falseAlarms = new FalseAlarms(format, rateHz);

        stages.onAbort(intake.ring::abort);
        stages.onAbort(frames::abort);
        stages.add("radio", () -> intake.run(this));
        stages.add("sync", this::synchronize);
        for (int i = 0; i < setup.workers(); i++) {
            int worker = i;
            if (raw) {
                RawGridReader reader = new RawGridReader(format, rateHz);
                stages.add("decode", () -> frames.work(worker, slot -> readRaw(reader, slot)));
            } else {
                stages.add("decode", () -> frames.work(worker, slot -> decode(worker, slot)));
            }
        }
        stages.add("deliver", this::deliverAll);
    }

    public ReceiverChoice receiver() {
        return decoders.receiver();
    }

    /** Switches receivers between frames. The new decoders are made on the caller's thread, which gets any refusal. */
    public void setReceiver(ReceiverChoice receiver) {
        if (!receiver.equals(receiver())) {
            decoders = newDecoders(setup, source.sampleRateHz(), receiver);
        }
    }

    public ReceiveCounts counts() {
        long samples = intake.samples.get();
        long untilNanos = ended ? endNanos : System.nanoTime();
        return new ReceiveCounts(
                samples,
                intake.overruns.get(),
                intake.lostSamples.get(),
                framesDelivered.get(),
                framesShed.get(),
                framesSkipped.get(),
                samples == 0 ? 0 : (untilNanos - intake.firstReadNanos) * 1e-9,
                intake.ring.fill());
    }

    private static Decoders newDecoders(ReceiveSetup setup, double rateHz, ReceiverChoice receiver) {
        FrameDecoder[] decoders = new FrameDecoder[setup.workers()];
        Arrays.setAll(
                decoders, worker -> new FrameDecoder(setup.format(), rateHz, receiver.recipe(), setup.wantedLayer()));
        return new Decoders(receiver, List.of(decoders));
    }

    private void synchronize() throws IOException, InterruptedException {
        if (intake.ring.consume(this::search)) {
            synchronizer.flush();
            frames.finish();
        }
    }

    private void search(SampleIntake.BlockSlot slot) throws IOException {
        for (ReceiveObserver observer : observers) {
            observer.onSamples(slot.block, slot.firstSample);
        }
        blockArrivalNanos = slot.arrivalNanos;
        if (slot.block.gapBefore() != 0) {
            synchronizer.skip(Math.max(0, slot.block.gapBefore()));
        }
        synchronizer.push(slot.antennas, 0, slot.block.count());
    }

    private void decode(int worker, FrameSlot slot) {
        slot.skipped = skipsFrames() && System.nanoTime() - slot.arrivalNanos > STALE_NANOS;
        if (slot.skipped) {
            framesSkipped.incrementAndGet();
            return;
        }
        boolean behind = source.isLive() && intake.ring.fill() >= SHEDDING_BACKLOG;
        FrameDecoder decoder = decoders.ofWorker().get(worker);
        decoder.decode(slot.captured, behind ? FrameDecoder.Effort.USUAL : FrameDecoder.Effort.EXTRA, slot.decoded);
        if (behind && hasFailure(slot.report)) {
            framesShed.incrementAndGet();
        }
        slot.decoded.detail = wantsDetail() ? slot.detail : null;
        if (slot.decoded.detail != null) {
            decoder.copyDetail(slot.decoded.detail);
        }
    }

    private static void readRaw(RawGridReader reader, FrameSlot slot) {
        slot.decoded.detail = slot.detail;
        reader.read(slot.captured, slot.decoded);
    }

    private @Nullable FrameDetail newDetail() {
        if (Arrays.stream(observers).anyMatch(ReceiveObserver::wantsGrids)) {
            return FrameDetail.withGrids(setup.format().layout());
        }
        return wantsDetail() ? new FrameDetail(setup.format().layout()) : null;
    }

    private boolean wantsDetail() {
        for (ReceiveObserver observer : observers) {
            if (observer.wantsDetail() || observer.wantsGrids()) {
                return true;
            }
        }
        return false;
    }

    /**
     * Ours catch up after a pause, but a user's receiver may be too slow for good. Losing samples would then spoil the
     * frames that it does get.
     */
    private boolean skipsFrames() {
        return source.isLive()
                && setup.content() == ReceiveSetup.FrameContent.OUR_FRAMES
                && !receiver().isBuiltIn();
    }

    private static boolean hasFailure(FrameReport frame) {
        for (int layer = 0; layer < frame.layerCount(); layer++) {
            if (frame.layer(layer).hasFailed()) {
                return true;
            }
        }
        return false;
    }

    private void deliverAll() throws IOException, InterruptedException {
        try {
            frames.consume(this::deliver);
        } finally {
            endNanos = System.nanoTime();
            ended = true;
        }
    }

    private void deliver(FrameSlot slot) throws IOException {
        if (slot.skipped || !falseAlarms.admits(slot.decoded)) {
            return;
        }
        for (ReceiveObserver observer : observers) {
            observer.onFrame(slot.report, slot.arrivalNanos);
        }
        framesDelivered.incrementAndGet();
    }

    /** Waits for a slot, so that a late receiver loses samples in one place only: ahead of the sample ring. */
    private final class IntoFrameRing implements FrameSynchronizer.Sink {
        @Override
        public @Nullable CapturedFrame claim() {
            if (skipsFrames() && !frames.hasRoom()) {
                framesSkipped.incrementAndGet();
                return null;
            }
            try {
                FrameSlot slot = frames.claim();
                if (slot == null) {
                    return null;
                }
                slot.arrivalNanos = blockArrivalNanos;
                return slot.captured;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return null;
            }
        }

        @Override
        public void publish(CapturedFrame frame) {
            frames.publish();
        }
    }
}
