package org.otfs.transceiver.internal.link.protocol;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.transceiver.internal.frame.Delivered;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerReport;

/** Two stations, their radios' queues and the air between them, on a clock that moves one frame at a time. */
final class VirtualLink {
    static final FrameFormat FORMAT = FrameFormat.of(Profile.NARROW);
    static final FrameSizes SIZES = new FrameSizes(FORMAT);

    /** Decides the outcome, SNR and EVM of a frame that arrives as it was sent. */
    interface Channel {
        void apply(LayerResult frame);
    }

    /** A radio's delays, in seconds. A half-duplex one hears nothing from its first write until it has turned around. */
    record RadioDelays(boolean halfDuplex, double transmitQueue, double receiveQueue, double deafAfterSending) {
        static final RadioDelays FULL_DUPLEX = new RadioDelays(false, 0.01, 0.005, 0);

        /** Four transfers to send and one to receive, at 8 MS/s. */
        static final RadioDelays HACKRF = new RadioDelays(true, 0.0655, 0.0164, 0.01);
    }

    private record InFlight(long onAirAt, LayerBuffer content) {}

    /** One radio and, unless it is switched off, its station. */
    final class End {
        Station station;
        Channel incoming = frame -> {};
        long framesSent;
        long framesMissedWhileDeaf;
        private final ArrayDeque<InFlight> toAntenna = new ArrayDeque<>();
        private final ArrayDeque<InFlight> fromAntenna = new ArrayDeque<>();
        private long deafUntil = Long.MIN_VALUE;
        private boolean draining;

        End start(LinkSettings settings, Traffic traffic) {
            stop();
            station = new Station(SIZES, settings, traffic, random.split(), now);
            return this;
        }

        End start(Traffic traffic) {
            return start(settings(), traffic);
        }

        void stop() {
            station = null;
            draining = false;
            fromAntenna.clear();
        }

        private void step(End other) throws IOException {
            while (station != null && isDue(fromAntenna, delays.receiveQueue)) {
                deliver(fromAntenna.remove());
            }
            if (station != null && !draining) {

                Station.Output output = station.next(now, scratch);
                if (output != Station.Output.NOTHING) {
                    LayerBuffer content = new LayerBuffer(FORMAT, 0);
                    content.copyFrom(scratch);
                    toAntenna.add(new InFlight(now + nanos(delays.transmitQueue), content));
                    framesSent++;
                }
                draining = output == Station.Output.LAST_FRAME_OF_TURN;
            }
            if (delays.halfDuplex && !toAntenna.isEmpty()) {
                deafUntil = now + nanos(delays.deafAfterSending);
            }
            while (isDue(toAntenna, 0)) {
                other.hear(toAntenna.remove());
            }
            if (draining && toAntenna.isEmpty()) {
                draining = false;
                station.turnLeftAntenna(now);
            }
        }

        private boolean isDue(ArrayDeque<InFlight> queue, double delaySeconds) {
            return !queue.isEmpty() && queue.peek().onAirAt + nanos(delaySeconds) <= now;
        }

        private void hear(InFlight frame) {
            if (now <= deafUntil) {
                framesMissedWhileDeaf++;
            } else if (station != null && !outage && random.nextDouble() >= frameLoss) {
                fromAntenna.add(frame);
            }
        }

        private void deliver(InFlight frame) throws IOException {
            if (frame.content.payloadBytes() > SIZES.capacity(frame.content.mcs())) {
                throw new AssertionError(frame.content.payloadBytes() + " bytes do not fit " + frame.content.mcs());
            }
            Delivered.copy(frame.content, result);
            result.snr = 100;
            result.evm = 0.1f;
            incoming.apply(result);
            station.receive(now, new LayerReport(result));
        }
    }

    final End a = new End();
    final End b = new End();
    final SplittableRandom random;
    double frameLoss;
    boolean outage;

    /** Starts below zero, as System.nanoTime may. */
    long now = -3_000_000_000L;

    private final RadioDelays delays;
    private final LayerBuffer scratch = new LayerBuffer(FORMAT, 0);
    private final LayerResult result = new LayerResult(FORMAT, 0);

    VirtualLink(RadioDelays delays, long seed) {
        this.delays = delays;
        random = new SplittableRandom(seed);
    }

    LinkSettings settings() {
        LinkSettings settings = new LinkSettings();
        settings.takesTurns = delays.halfDuplex;
        return settings;
    }

    void run(double seconds) throws IOException {
        long end = now + nanos(seconds);
        runUntil(() -> now >= end, seconds + 1);
    }

    /** Returns the seconds that it took, and fails if that would be more than the limit. */
    double runUntil(BooleanSupplier done, double limitSeconds) throws IOException {
        long start = now;
        while (!done.getAsBoolean()) {
            if (now - start > nanos(limitSeconds)) {
                throw new AssertionError("not done after " + limitSeconds + " virtual seconds");
            }
            now += SIZES.frameNanos();
            a.step(b);
            b.step(a);
        }
        return (now - start) / 1e9;
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
