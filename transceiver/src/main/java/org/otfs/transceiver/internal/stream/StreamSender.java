package org.otfs.transceiver.internal.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.radio.StreamInfo;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.pipeline.FrameSource;

/** Sends byte streams until all have ended. From a slow pipe it sends what there is, and pauses. */
public final class StreamSender implements FrameSource {
    /** How long bytes may wait for others to fill their frame. */
    private static final long PATIENCE_MILLIS = 40;

    private final FrameFormat format;
    private final OutgoingStream[] streams;
    private final int copies;
    private final boolean live;
    private final boolean uplink;
    private final OutgoingFrame current;
    private final Map<Waveform, AtomicLong> framesSent = new EnumMap<>(Waveform.class);
    private volatile Mcs mcs;
    private volatile WaveformChoice waveforms = WaveformChoice.OTFS;
    private long burstsMade;
    private long burstsLeft;
    private int copiesLeft;
    private boolean inBurst;

    /**
     * Prepares to send.
     *
     * @param copies how often each frame is sent
     * @param mostBursts when to stop, if the streams have not ended; copies count
     * @param radio if it is live, it would run dry while a frame waits for its bytes
     */
    public StreamSender(
            FrameFormat format, List<OutgoingStream> streams, Mcs mcs, int copies, long mostBursts, StreamInfo radio) {
        this.format = format;
        this.streams = streams.toArray(new OutgoingStream[0]);
        this.mcs = mcs;
        this.copies = copies;
        live = radio.isLive();
        burstsLeft = mostBursts;
        uplink = format.layout().topology().kind() == Topology.Kind.UPLINK;
        current = new OutgoingFrame(format);
        Arrays.fill(current.silent, true);
        for (Waveform waveform : Waveform.values()) {
            framesSent.put(waveform, new AtomicLong());
        }
    }

    public List<OutgoingStream> streams() {
        return List.of(streams);
    }

    public Mcs mcs() {
        return mcs;
    }

    /** Applies to the frames not yet made. Any thread may call it. */
    public void setMcs(Mcs mcs) {
        this.mcs = mcs;
    }

    public WaveformChoice waveforms() {
        return waveforms;
    }

    /** Applies likewise, and must suit the layout. The copies of a repeated frame take the waveforms in turn too. */
    public void setWaveforms(WaveformChoice waveforms) {
        this.waveforms = waveforms;
    }

    /** Returns how many frames the radio has taken, counting each antenna's or user's and each repeat. */
    public long framesSent() {
        return framesSent.values().stream().mapToLong(AtomicLong::get).sum();
    }

    public long framesSent(Waveform waveform) {
        return counter(waveform).get();
    }

    @Override
    public Next next(OutgoingFrame frame) throws IOException, InterruptedException {
        if (copiesLeft == 0) {
            if (burstsLeft <= 0 || haveAllEnded()) {
                return Next.END;
            }
            Mcs scheme = mcs;
            inBurst = awaitFullFrame(scheme, 0)
                    || (!(live && inBurst) && (awaitFullFrame(scheme, PATIENCE_MILLIS) || hasNews()));
            if (!inBurst) {
                return Next.PAUSE;
            }
            burstsLeft -= copies;
            copiesLeft = copies;
            fill(scheme);
        }
        copiesLeft--;
        frame.waveform = waveforms.forBurst(burstsMade++);
        for (int layer = 0; layer < frame.layers.length; layer++) {
            frame.copyLayer(layer, current, layer);
        }
        return Next.FRAME;
    }

    @Override
    public void onSent(OutgoingFrame frame) {
        for (boolean silent : frame.silent) {
            counter(frame.waveform).addAndGet(silent ? 0 : 1);
        }
        for (OutgoingStream stream : streams) {
            stream.countSent(frame);
        }
    }

    private AtomicLong counter(Waveform waveform) {
        return Objects.requireNonNull(framesSent.get(waveform));
    }

    private void fill(Mcs scheme) throws IOException, InterruptedException {
        for (OutgoingStream stream : streams) {
            boolean silent = uplink && !stream.hasNews();
            List<Integer> layers = stream.plan().layers();
            for (int i = 0; i < layers.size(); i++) {
                current.silent[layers.get(i)] = silent;
            }
            if (!silent) {
                stream.fill(current, format, scheme, burstsLeft <= 0);
            }
        }
    }

    private boolean awaitFullFrame(Mcs scheme, long millis) throws IOException, InterruptedException {
        for (OutgoingStream stream : streams) {
            if (stream.awaitFullFrame(format, scheme, millis / streams.length)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasNews() throws IOException, InterruptedException {
        for (OutgoingStream stream : streams) {
            if (stream.hasNews()) {
                return true;
            }
        }
        return false;
    }

    private boolean haveAllEnded() {
        for (OutgoingStream stream : streams) {
            if (!stream.hasEnded()) {
                return false;
            }
        }
        return true;
    }
}
