package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.List;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/** A station that hears one air and sends into others. Two stations share two airs, crossed; a loopback has one. */
public final class SimulatedRadio implements Radio {
    private final List<SimulatedAir> outgoing;
    private final SimulatedAir incoming;
    private final boolean fullDuplex;
    private final double turnaroundSeconds;
    private final SampleSink sink = new Sink();

    private SimulatedRadio(
            List<SimulatedAir> outgoing, SimulatedAir incoming, boolean fullDuplex, double turnaroundSeconds) {
        this.outgoing = List.copyOf(outgoing);
        this.incoming = incoming;
        this.fullDuplex = fullDuplex;
        this.turnaroundSeconds = turnaroundSeconds;
    }

    public static SimulatedRadio fullDuplex(SimulatedAir outgoing, SimulatedAir incoming) {
        return new SimulatedRadio(List.of(outgoing), incoming, true, 0);
    }

    /** A paced station is deaf from a burst's first write until {@code turnaroundSeconds} after its end. */
    public static SimulatedRadio halfDuplex(SimulatedAir outgoing, SimulatedAir incoming, double turnaroundSeconds) {
        return new SimulatedRadio(List.of(outgoing), incoming, false, turnaroundSeconds);
    }

    /** Sends to several listeners, each through its own air, and hears what the first of them hears. */
    public static SimulatedRadio broadcasting(List<SimulatedAir> listeners) {
        return new SimulatedRadio(listeners, listeners.get(0), true, 0);
    }

    @Override
    public SampleSource source() {
        return incoming.source();
    }

    @Override
    public SampleSink sink() {
        return sink;
    }

    @Override
    public boolean isFullDuplex() {
        return fullDuplex;
    }

    /** Closes the air that it hears. A station that listens to this one goes on hearing noise. */
    @Override
    public void close() {
        incoming.close();
    }

    private final class Sink implements SampleSink {
        private boolean inBurst;

        @Override
        public void write(SampleBlock block) throws IOException {
            if (!inBurst && !fullDuplex) {
                incoming.timeline.deafen();
            }
            inBurst = true;
            for (int i = 0; i < outgoing.size(); i++) {
                outgoing.get(i).sink().write(block);
            }
        }

        @Override
        public void endBurst() throws IOException {
            for (int i = 0; i < outgoing.size(); i++) {
                outgoing.get(i).sink().endBurst();
            }
            if (inBurst && !fullDuplex) {
                incoming.timeline.hearAgainIn(turnaroundSeconds);
            }
            inBurst = false;
        }

        @Override
        public long underruns() {
            return outgoing.get(0).sink().underruns();
        }

        @Override
        public double sampleRateHz() {
            return outgoing.get(0).sink().sampleRateHz();
        }

        @Override
        public int channels() {
            return outgoing.get(0).sink().channels();
        }

        @Override
        public boolean isLive() {
            return outgoing.get(0).sink().isLive();
        }
    }
}
