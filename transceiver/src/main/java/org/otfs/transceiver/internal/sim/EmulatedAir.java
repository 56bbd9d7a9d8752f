package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/**
 * A radio that sends through the simulated channel, and hears as it did. The channel runs on the writing thread, and its
 * time stands still between bursts.
 */
public final class EmulatedAir implements Radio, AdjustableAir {
    private static final double REHEARSED_SPEED_KMH = 500;
    private static final double REHEARSED_SNR_DB = 20;

    private final Radio radio;
    private final FrameFormat format;
    private final double inputRateHz;
    private final SimulatedChannel channel;
    private final ChannelWriter writer;

    /** Takes over {@code radio}, for frames of this format that are written at {@code inputRateHz}. */
    public EmulatedAir(Radio radio, ChannelSettings settings, FrameFormat format, double inputRateHz)
            throws IOException {
        this.radio = radio;
        this.format = format;
        this.inputRateHz = inputRateHz;
        channel = newChannel(settings);
        writer = new ChannelWriter(channel, radio.sink().channels(), radio.sink());
    }

    /** Each of the radio's channels stands for one receive antenna, so they must be as many as it sends with. */
    public static void requireSuited(Topology topology) {
        if (topology.kind() == Topology.Kind.UPLINK || topology.ports() != topology.antennas()) {
            throw new IllegalArgumentException(
                    "the channel emulator needs one station with as many antennas as its receiver has, as in --antennas 2x2");
        }
    }

    @Override
    public SampleSource source() throws IOException {
        return radio.source();
    }

    @Override
    public ChannelWriter sink() {
        return writer;
    }

    @Override
    public boolean isFullDuplex() {
        return radio.isFullDuplex();
    }

    @Override
    public void close() throws IOException {
        radio.close();
    }

    @Override
    public void adjust(Consumer<SimulatedChannel> change) {
        synchronized (channel) {
            change.accept(channel);
        }
    }

    /** Returns the settings as they are now. */
    public ChannelSettings settings() {
        synchronized (channel) {
            return channel.settings();
        }
    }

    public long clippedSamples() {
        synchronized (channel) {
            return channel.clippedSamples();
        }
    }

    /** Returns the channel's work for one frame, for a warm-up. */
    public Runnable rehearsal() throws IOException {
        return rehearsalOf(settings());
    }

    /** Returns such work for each way in which paths can move, with noise, for a channel that may be changed on the air. */
    public Runnable rehearsalOfEveryMotion() throws IOException {
        Map<ChannelModel.Motion, Runnable> rehearsals = new EnumMap<>(ChannelModel.Motion.class);
        for (ChannelModel model : ChannelModel.builtIn()) {
            if (!rehearsals.containsKey(model.motion())) {
                ChannelSettings settings = settings();
                settings.model = model;
                settings.speedKmh = REHEARSED_SPEED_KMH;
                settings.snrDb = REHEARSED_SNR_DB;
                rehearsals.put(model.motion(), rehearsalOf(settings));
            }
        }
        return () -> rehearsals.values().forEach(Runnable::run);
    }

    private Runnable rehearsalOf(ChannelSettings settings) throws IOException {
        return new ChannelRehearsal(newChannel(settings), format, inputRateHz);
    }

    private SimulatedChannel newChannel(ChannelSettings settings) throws IOException {
        SampleSink sink = radio.sink();
        return SimulatedChannel.emulator(settings, format, inputRateHz, sink.sampleRateHz(), sink.carrierOffsetHz());
    }
}
