package org.otfs.dsp.internal.sounding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.dsp.internal.modem.FrameDetail;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.internal.sync.FrameSynchronizer;
import org.otfs.dsp.receiver.Recipes;

/** Known paths go into the simulated channel; the resolver sees only what the receiver made of the samples. */
class PathResolverTest {
    private static final double CARRIER_OFFSET_HZ = 3000;

    enum Apart {
        DELAY,
        DOPPLER,
        BOTH
    }

    /** One frame's sounding, with the carrier offset that the receiver took out. */
    private record Heard(Sounding sounding, double carrierOffsetHz) {}

    private double worstDelayBins;
    private double worstDopplerBins;
    private double worstGainDb;

    @ParameterizedTest
    @CsvSource({
        "narrow,DELAY", "narrow,DOPPLER", "narrow,BOTH",
        "wide,DELAY", "wide,DOPPLER", "wide,BOTH",
        "vehicular,DELAY", "vehicular,DOPPLER", "vehicular,BOTH"
    })
    void threePathsTwoBinsApartAreFoundWithinAFifthOfABinAndOneDecibel(String name, Apart apart) {
        Profile profile = Profile.named(name);
        PathResolver resolver = new PathResolver(FrameFormat.of(profile).layout());
        int channels = Integer.getInteger("otfs.sounding.channels", name.equals("narrow") ? 8 : 1);
        int extraPaths = 0;
        for (int seed = 0; seed < channels; seed++) {
            List<ChannelPath> truth = threePaths(profile, apart, new Random(7919L * seed + 1));
            Heard heard = hear(profile, truth, seed, air -> {});
            List<ChannelPath> found = resolver.resolve(heard.sounding);
            extraPaths += found.size() - truth.size();
            compare(profile, truth, found, heard.carrierOffsetHz);
        }
        System.out.printf(
                Locale.ROOT,
                "%s, apart in %s, %d channels: worst %.3f bin in delay, %.3f bin in Doppler, %.2f dB; %d extra paths%n",
                name,
                apart,
                channels,
                worstDelayBins,
                worstDopplerBins,
                worstGainDb,
                extraPaths);
        assertThat(worstDelayBins).isLessThan(0.2);
        assertThat(worstDopplerBins).isLessThan(0.2);
        assertThat(worstGainDb).isLessThan(1);
        assertThat(extraPaths).isLessThanOrEqualTo(channels / 20);
    }

    @Test
    void onePathIsReportedAloneAtAnySnr() {
        PathResolver resolver = new PathResolver(FrameFormat.of(Profile.NARROW).layout());
        for (double snrDb : new double[] {0, 10, 30, 80}) {
            Heard heard = hear(Profile.NARROW, List.of(new ChannelPath(0.2e-6, 0, 1, 0)), 1, air -> air.snrDb = snrDb);
            assertThat(resolver.resolve(heard.sounding)).as("%s dB", snrDb).hasSize(1);
        }
    }

    @Test
    void noiseAloneHasNoPaths() {
        Sounding sounding = new Sounding(FrameFormat.of(Profile.NARROW).layout());
        PathResolver resolver = new PathResolver(FrameFormat.of(Profile.NARROW).layout());
        assertThat(resolver.resolve(sounding)).isEmpty();
        Random random = new Random(1);
        sounding.noise = 2;
        for (int frame = 0; frame < 100; frame++) {
            for (int i = 0; i < sounding.responses.length(); i++) {
                sounding.responses.set(i, random.nextGaussian(), random.nextGaussian());
            }
            assertThat(resolver.resolve(sounding)).isEmpty();
        }
    }

    @Test
    void theMapShowsAnEchoWhereItIsAndAsStrongAsItIs() {
        List<ChannelPath> truth = List.of(new ChannelPath(0, 0, 1, 0), new ChannelPath(2e-6, 1500, 0.5, 0));
        Heard heard = hear(Profile.NARROW, truth, 1, air -> {});
        var layout = FrameFormat.of(Profile.NARROW).layout();
        double first = new PathResolver(layout).resolve(heard.sounding).get(0).delaySeconds();
        double[] delays = {first, first + 2e-6};
        double shiftHz = CARRIER_OFFSET_HZ - heard.carrierOffsetHz;
        double[] dopplers = {shiftHz - 1500, shiftHz, shiftHz + 1500};

        float[] powers = new DelayDopplerMap(layout).powers(heard.sounding, delays, dopplers);

        assertThat(decibels(powers[5] / powers[2])).isCloseTo(-6, within(1.5));
        assertThat(decibels(powers[1] / powers[2])).isLessThan(-20);
    }

    /** Neighbours are exactly two bins apart, anywhere between the bins, with powers from 0 to -10 dB. */
    private static List<ChannelPath> threePaths(Profile profile, Apart apart, Random random) {
        double delayBins = random.nextDouble();
        double dopplerBins = random.nextDouble() - 0.5;
        List<ChannelPath> paths = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            double gain = Math.pow(10, -random.nextDouble() / 2);
            double phase = 2 * Math.PI * random.nextDouble();
            paths.add(new ChannelPath(
                    (delayBins + (apart == Apart.DOPPLER ? 0 : 2 * i)) / profile.bandwidthHz(),
                    (dopplerBins + (apart == Apart.DELAY ? 0 : 2 * (i - 1))) * dopplerBinHz(profile),
                    gain * Math.cos(phase),
                    gain * Math.sin(phase)));
        }
        return paths;
    }

    private void compare(Profile profile, List<ChannelPath> truth, List<ChannelPath> found, double removedHz) {
        assertThat(found).hasSizeGreaterThanOrEqualTo(truth.size());
        List<ChannelPath> strongest = found.stream()
                .sorted(Comparator.comparingDouble(ChannelPath::power).reversed())
                .limit(truth.size())
                .sorted(Comparator.comparingDouble(
                        path -> path.delaySeconds() * profile.bandwidthHz() + path.dopplerHz() / dopplerBinHz(profile)))
                .toList();
        for (int i = 0; i < truth.size(); i++) {
            double shiftHz = strongest.get(i).dopplerHz() + removedHz - CARRIER_OFFSET_HZ;
            worstDopplerBins =
                    Math.max(worstDopplerBins, Math.abs(shiftHz - truth.get(i).dopplerHz()) / dopplerBinHz(profile));
            for (int other = 0; other < i; other++) {
                double delay =
                        strongest.get(i).delaySeconds() - strongest.get(other).delaySeconds();
                double trueDelay =
                        truth.get(i).delaySeconds() - truth.get(other).delaySeconds();
                double gain = strongest.get(i).power() / strongest.get(other).power();
                double trueGain = truth.get(i).power() / truth.get(other).power();
                worstDelayBins = Math.max(worstDelayBins, Math.abs(delay - trueDelay) * profile.bandwidthHz());
                worstGainDb = Math.max(worstGainDb, Math.abs(decibels(gain / trueGain)));
            }
        }
    }

    private static Heard hear(Profile profile, List<ChannelPath> paths, long seed, Consumer<ChannelSettings> change) {
        FrameFormat format = FrameFormat.of(profile);
        double rateHz = profile.lowestRateHz();
        ChannelSettings air = new ChannelSettings();
        air.seed = seed;
        air.model = ChannelModel.fixed("test", paths);
        air.snrDb = 20;
        air.carrierOffsetHz = CARRIER_OFFSET_HZ;
        change.accept(air);
        SimulatedChannel channel = new SimulatedChannel(air, format, rateHz);

        FrameModulator modulator = new FrameModulator(format, rateHz, 0);
        int silence = 4096;
        ComplexBuffer[] sent = ComplexBuffer.array(1, modulator.burstSamples() + 2 * silence);
        modulator.setLayer(0, new FrameHeader(), new byte[0], 0);
        modulator.render(0, sent[0], silence);
        ComplexBuffer[] received = ComplexBuffer.array(1, channel.mostOutputs(sent[0].length()));

        List<Heard> heard = new ArrayList<>();
        FrameDecoder decoder = new FrameDecoder(format, rateHz, Recipes.EP, ReceiveChain.ALL_LAYERS);
        FrameSynchronizer synchronizer = new FrameSynchronizer(format, rateHz, 0, new FrameSynchronizer.Sink() {
            @Override
            public CapturedFrame claim() {
                return new CapturedFrame(format, rateHz);
            }

            @Override
            public void publish(CapturedFrame captured) {
                DecodedFrame frame = new DecodedFrame(format);
                FrameDetail detail = new FrameDetail(format.layout());
                decoder.decode(captured, FrameDecoder.Effort.EXTRA, frame);
                decoder.copyDetail(detail);
                heard.add(new Heard(detail.soundings[0][0], frame.carrierOffsetHz));
            }
        });
        synchronizer.push(received, 0, channel.process(sent, 0, sent[0].length(), received, 0));
        synchronizer.flush();
        assertThat(heard).hasSize(1);
        return heard.get(0);
    }

    private static double dopplerBinHz(Profile profile) {
        return profile.spacingHz() / profile.dopplerBins();
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
