package org.otfs.transceiver.internal.ber.trial;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.internal.trial.AirTrial;
import org.otfs.dsp.internal.trial.GridTrial;
import org.otfs.dsp.internal.trial.OfdmAirTrial;
import org.otfs.dsp.internal.trial.OfdmTrial;
import org.otfs.dsp.internal.trial.PaperTrial;
import org.otfs.dsp.internal.trial.TrialRecord;

/**
 * Sends random frames through a channel and counts the errors. One thread uses an instance at a time.
 *
 * <p>A frame's paths, bits and noise come from the seed and the frame's number alone. So every scenario meets the same
 * draws, whatever ran before.
 */
public final class FrameTrial {
    /** OFDM errs on its faded subcarriers, so its errors fall only as 1 / P, however little the noise. */
    private static final double STEEPEST_OFDM_TILT = 1;

    private final Scenario scenario;
    private final GridTrial trial;
    private @Nullable TrialRecord record;

    private FrameTrial(Scenario scenario, GridTrial trial) {
        this.scenario = scenario;
        this.trial = trial;
    }

    public static FrameTrial of(Scenario scenario) {
        if (scenario.receiver() instanceof LiveReceiver live) {
            AirTrial.Knowledge knowledge =
                    live.channelIsKnown() ? AirTrial.Knowledge.CHANNEL : AirTrial.Knowledge.SAMPLES_ALONE;
            FrameFormat format = new FrameFormat(scenario.layout());
            return new FrameTrial(
                    scenario, new AirTrial(format, scenario.mcs(), scenario.noiseVariance(), live.recipe(), knowledge));
        }
        if (scenario.receiver() instanceof WienerReceiver) {
            FrameFormat format = new FrameFormat(scenario.layout());
            return new FrameTrial(scenario, new OfdmAirTrial(format, scenario.mcs(), scenario.noiseVariance()));
        }
        PaperReceiver paper = (PaperReceiver) scenario.receiver();
        return new FrameTrial(
                scenario, scenario.waveform() == Waveform.OFDM ? ofdm(scenario, paper) : otfs(scenario, paper));
    }

    /** Keeps each frame until the next, for a {@link TrialDump}. */
    public void keepFrames() {
        if (record == null) {
            record = trial.keepRecord();
        }
    }

    TrialRecord record() {
        return Objects.requireNonNull(record, "this trial keeps no frames");
    }

    /** Runs one frame, with paths drawn from the scenario's channel model. */
    public FrameCount run(long seed, long frame) {
        SplittableRandom random = randomFor(seed, frame);
        SplittableRandom fading = random.split();
        IntFunction<List<ChannelPath>> pathsOfLink = scenario.propagation().nextFrame(fading);
        if (scenario.propagation().isWeighted()) {
            FadeSampler.Draw draw =
                    scenario.propagation().tilted(pathsOfLink.apply(0), scenario.profile(), idealTilt(), fading);
            return send(link -> draw.paths(), draw.weight(), random);
        }
        return send(pathsOfLink, 1, random);
    }

    /** Returns t, where an ideal receiver's errors fall as exp(-t P) with the channel's power P. */
    private double idealTilt() {
        int points = 1 << scenario.mcs().bitsPerSymbol();
        double tilt = 1.5 / (points - 1) / scenario.noiseVariance();
        return scenario.waveform() == Waveform.OFDM ? Math.min(tilt, STEEPEST_OFDM_TILT) : tilt;
    }

    private FrameCount send(IntFunction<List<ChannelPath>> pathsOfLink, double weight, SplittableRandom random) {
        Topology topology = scenario.topology();
        int receivers = topology.kind() == Topology.Kind.DOWNLINK ? topology.layers() : 1;
        var links = IntStream.range(0, receivers * topology.antennas() * topology.ports())
                .mapToObj(link -> scenario.propagation().echoes(pathsOfLink.apply(link), scenario.profile()))
                .toList();
        List<GridTrial.LayerCount> layers = trial.send(links, random.split(), random.split());
        return new FrameCount(
                layers.stream().map(GridTrial.LayerCount::bits).toList(),
                layers.stream().map(GridTrial.LayerCount::errors).toList(),
                layers.stream()
                        .mapToDouble(GridTrial.LayerCount::iterations)
                        .average()
                        .orElseThrow(),
                layers.stream().mapToInt(GridTrial.LayerCount::taps).average().orElseThrow(),
                weight);
    }

    private static GridTrial otfs(Scenario scenario, PaperReceiver receiver) {
        PaperTrial.Told told =
                switch (receiver.estimator()) {
                    case SMOOTHED -> PaperTrial.Told.NOTHING;
                    case THRESHOLD -> PaperTrial.Told.NOISE;
                    case KNOWN -> PaperTrial.Told.NOISE_AND_CHANNEL;
                    case WIENER -> throw new IllegalArgumentException("--estimator wiener needs --waveform ofdm");
                };
        PulseShape pulses = PulseShape.valueOf(scenario.pulse().name());
        return new PaperTrial(
                scenario.layout(), pulses, scenario.mcs(), scenario.noiseVariance(), receiver.recipe(), told);
    }

    private static GridTrial ofdm(Scenario scenario, PaperReceiver receiver) {
        int codedCells = scenario.mcs().isCoded() ? scenario.layout().dataCells(0).length : 0;
        OfdmTrial.Equalizer equalizer = new OfdmTrial.Equalizer(
                Math.max(1, receiver.messageTaps()), receiver.damping(), receiver.iterations(), receiver.patience());
        return new OfdmTrial(scenario.profile(), scenario.mcs(), codedCells, scenario.noiseVariance(), equalizer);
    }

    private static SplittableRandom randomFor(long seed, long frame) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + frame);
    }
}
