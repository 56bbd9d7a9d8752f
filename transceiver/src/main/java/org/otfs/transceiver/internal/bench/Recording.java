package org.otfs.transceiver.internal.bench;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleCodec;
import org.otfs.radio.internal.iq.SampleFormat;

/** Frames back to back through the simulated channel, kept in memory as 8-bit samples, as a HackRF gives them. */
record Recording(ByteBuffer bytes, int frames, double rateHz, int antennas) {
    private static final double LONGEST_SECONDS = 2;
    private static final double MOST_SAMPLES = 10e6;

    /** The channel is drawn anew this often, so that a short recording still holds many draws. */
    private static final int FRAMES_PER_DRAW = 20;

    static SampleCodec codec(int channels) {
        return new SampleCodec(SampleFormat.littleEndian(SampleFormat.Component.I8), channels);
    }

    static Recording ofFrames(Mode mode, ChannelSettings settings) {
        return of(mode, settings, mode.bursts());
    }

    static Recording ofNoise(Mode mode, ChannelSettings settings) {
        return new Recording(
                of(mode, settings, silence -> {}).bytes,
                0,
                mode.rateHz(),
                mode.topology().antennas());
    }

    private static Recording of(Mode mode, ChannelSettings settings, Consumer<ComplexBuffer[]> source) {
        int burst = mode.burstSamples();
        int frames = (int) Math.max(1, Math.min(MOST_SAMPLES, LONGEST_SECONDS * mode.rateHz()) / burst);
        settings.redrawSeconds = Math.min(settings.redrawSeconds, FRAMES_PER_DRAW * burst / mode.rateHz());
        SimulatedChannel channel = mode.channel(settings);

        int antennas = mode.topology().antennas();
        SampleCodec codec = codec(antennas);
        ComplexBuffer[] sent = ComplexBuffer.array(mode.topology().ports(), Math.max(burst, channel.tailSamples()));
        SampleBlock block = new SampleBlock(antennas, channel.mostOutputs(sent[0].length()));
        ComplexBuffer[] received = channelsOf(block);
        ByteBuffer bytes =
                ByteBuffer.allocateDirect(codec.stride() * channel.mostOutputs(frames * burst + channel.tailSamples()));
        for (int frame = 0; frame <= frames; frame++) {
            Arrays.stream(sent).forEach(ComplexBuffer::clear);
            if (frame < frames) {
                source.accept(sent);
            }
            block.setCount(channel.process(sent, 0, frame < frames ? burst : channel.tailSamples(), received, 0));
            codec.encode(block, 0, block.count(), bytes);
        }
        return new Recording(bytes.flip(), frames, mode.rateHz(), antennas);
    }

    /** Returns views of a block's channels. */
    static ComplexBuffer[] channelsOf(SampleBlock block) {
        return IntStream.range(0, block.channels())
                .mapToObj(channel -> new ComplexBuffer(block.re(channel), block.im(channel)))
                .toArray(ComplexBuffer[]::new);
    }
}
