package org.otfs.transceiver.internal.ber.trial;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.internal.channel.GridChannel.Echo;

/**
 * Sends random frames through a channel and counts the errors. One thread uses an instance at a time.
 *
 * <p>A frame's paths, bits and noise come from the seed and the frame's number alone. So every scenario meets the same
 * draws, whatever ran before.
 */
public abstract sealed class FrameTrial permits OtfsTrial, OfdmTrial {
    final Scenario scenario;

    FrameTrial(Scenario scenario) {
        this.scenario = scenario;
    }

    public static FrameTrial of(Scenario scenario) {
        return scenario.waveform() == Scenario.Waveform.OFDM ? new OfdmTrial(scenario) : new OtfsTrial(scenario);
    }

    /** Runs one frame, with paths drawn from the scenario's channel model. */
    public final FrameCount run(long seed, long frame) {
        SplittableRandom random = randomFor(seed, frame);
        SplittableRandom fading = random.split();
        return runOn(link -> scenario.propagation().draw(fading, link > 0), random);
    }

    /** Runs one frame with these paths on every link. They must lie within the scenario's guard. */
    public final FrameCount run(long seed, long frame, List<ChannelPath> paths) {
        return runOn(link -> paths, randomFor(seed, frame));
    }

    /** Takes the echoes of each link, ordered by receiver, then antenna, then port. */
    abstract FrameCount send(List<List<Echo>> links, SplittableRandom data, SplittableRandom noise);

    /** Overwrites the samples with noise at the scenario's level. */
    final void fillWithNoise(SplittableRandom noise, ComplexBuffer samples) {
        double deviation = Math.sqrt(scenario.noiseVariance() / 2);
        for (int i = 0; i < samples.length(); i++) {
            samples.set(i, deviation * noise.nextGaussian(), deviation * noise.nextGaussian());
        }
    }

    /** Each downlink user is a receiver of its own. */
    final int receivers() {
        Topology topology = scenario.topology();
        return topology.kind() == Topology.Kind.DOWNLINK ? topology.layers() : 1;
    }

    private FrameCount runOn(IntFunction<List<ChannelPath>> pathsOfLink, SplittableRandom random) {
        Topology topology = scenario.topology();
        List<List<Echo>> links = IntStream.range(0, receivers() * topology.antennas() * topology.ports())
                .mapToObj(link -> scenario.propagation().echoes(pathsOfLink.apply(link), scenario.profile()))
                .toList();
        return send(links, random.split(), random.split());
    }

    private static SplittableRandom randomFor(long seed, long frame) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + frame);
    }
}
