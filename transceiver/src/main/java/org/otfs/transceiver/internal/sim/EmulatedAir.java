package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.otfs.dsp.ComplexBuffer;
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

    /** Returns work for a warm-up, on a channel of its own so that this one still starts at its beginning. */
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
        SimulatedChannel twin = newChannel(settings);
        ComplexBuffer[] in = ComplexBuffer.array(writer.channels(), ChannelWriter.BLOCK_SAMPLES);
        Arrays.stream(in).forEach(port -> Arrays.fill(port.re, (float) format.dataRms()));
        ComplexBuffer[] out = ComplexBuffer.array(writer.channels(), twin.mostOutputs(ChannelWriter.BLOCK_SAMPLES));
        return () -> twin.process(in, 0, ChannelWriter.BLOCK_SAMPLES, out, 0);
    }

    private SimulatedChannel newChannel(ChannelSettings settings) throws IOException {
        SampleSink sink = radio.sink();
        return SimulatedChannel.emulator(settings, format, inputRateHz, sink.sampleRateHz(), sink.carrierOffsetHz());
    }
}
