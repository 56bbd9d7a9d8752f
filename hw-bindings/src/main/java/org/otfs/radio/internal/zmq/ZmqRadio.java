package org.otfs.radio.internal.zmq;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.StreamLayout;
import org.zeromq.ZMQ;

/** Two ZeroMQ sockets standing in for the air. Each message is a whole number of cf32 samples and nothing else. */
public final class ZmqRadio implements Radio {
    /** Long enough for the other end to start at about the same time and miss nothing. */
    private static final Duration PEER_WAIT = Duration.ofSeconds(5);

    private final ZmqAddresses addresses;
    private final RadioSettings settings;
    private final double sampleRateHz;
    private final Duration peerWait;
    private final ZMQ.Context context;
    private @Nullable ZmqSource source;
    private @Nullable ZmqSink sink;
    private boolean closed;

    ZmqRadio(String args, RadioSettings settings, Duration peerWait) {
        addresses = ZmqAddresses.parse(args);
        this.settings = settings;
        this.peerWait = peerWait;
        sampleRateHz = settings.sampleRateHz()
                .orElseGet(() -> settings.signalBandwidthHz()
                        .orElseThrow(() -> new IllegalArgumentException(
                                "zmq has no sample rate of its own: give it with --rate")));
        context = ZMQ.context(1);
    }

    /** Makes a radio of {@code tx=ADDRESS,rx=ADDRESS}. Each socket opens when its side is first asked for. */
    public static Radio open(String args, RadioSettings settings) {
        return new ZmqRadio(args, settings, PEER_WAIT);
    }

    @Override
    public synchronized SampleSource source() throws IOException {
        if (source == null) {
            requireOpen();
            String address =
                    addresses.rx().orElseThrow(() -> new IllegalArgumentException("to receive, zmq: needs rx=ADDRESS"));
            source = new ZmqSource(context, address, layout(settings.rxChannels()));
        }
        return source;
    }

    @Override
    public synchronized SampleSink sink() throws IOException {
        if (sink == null) {
            requireOpen();
            String address = addresses
                    .tx()
                    .orElseThrow(() -> new IllegalArgumentException("to transmit, zmq: needs tx=ADDRESS"));
            sink = new ZmqSink(context, address, layout(settings.txChannels()), peerWait);
        }
        return sink;
    }

    @Override
    public boolean isFullDuplex() {
        return true;
    }

    /** Gives a connected peer a few seconds to take what is queued. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        // JeroMQ cannot shut down on an interrupted thread.
        boolean interrupted = Thread.interrupted();
        if (source != null) {
            source.close();
        }
        if (sink != null) {
            sink.close();
        }
        context.term();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private StreamLayout layout(int channels) {
        return new StreamLayout(SampleFormat.CF32, Math.max(1, channels), sampleRateHz);
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("the zmq radio was closed");
        }
    }
}
