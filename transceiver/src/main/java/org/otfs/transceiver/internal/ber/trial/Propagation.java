package org.otfs.transceiver.internal.ber.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.internal.channel.FrameDraws;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.channel.GridChannel.Echo;

/** How paths are drawn, and how they fall on the grid. */
public record Propagation(
        ChannelModel model, double speedKmh, double carrierHz, Bins doppler, Bins delay, Power power) {
    /** Whether values are rounded to whole bins. */
    public enum Bins {
        INTEGER,
        FRACTIONAL
    }

    public enum Power {
        AS_DRAWN,
        /** Every draw is scaled to a power of 1, which leaves out the fades of the whole band. */
        UNIT,
        /** Fades are drawn more often than they occur, and count for less. */
        WEIGHTED
    }

    /** A path between delay bins rings on both sides, so the first path arrives this late. */
    private static final int BINS_BEFORE = 3;

    private static final int BINS_AFTER = 4;

    public Propagation {
        if (!(speedKmh >= 0 && carrierHz > 0)) {
            throw new IllegalArgumentException("--speed must be 0 or more, and --freq above 0");
        }
        if (power == Power.WEIGHTED && model.motion() != ChannelModel.Motion.REFLECTORS) {
            throw new IllegalArgumentException("--weighted needs --channel epa, eva or etu");
        }
    }

    public boolean hasFractionalDoppler() {
        return doppler == Bins.FRACTIONAL;
    }

    public boolean isWeighted() {
        return power == Power.WEIGHTED;
    }

    public double maxDopplerHz() {
        return draws().largestShiftHz();
    }

    /**
     * Takes the mean shift out of fixed paths that would not fit this subcarrier spacing as they are. Those that fit keep
     * their shifts, which is how one asks for the effect of a carrier offset.
     */
    public Propagation tunedFor(double spacingHz) {
        if (model.motion() != ChannelModel.Motion.NONE || maxDopplerHz() < spacingHz / 2) {
            return this;
        }
        List<ChannelPath> paths = FrameDraws.centred(model.paths());
        return new Propagation(ChannelModel.fixed(model.name(), paths), speedKmh, carrierHz, doppler, delay, power);
    }

    /** Returns the paper's l-tau: the last delay bin that the guard must cover. */
    public int lastDelayBin(double bandwidthHz) {
        int bins = (int) Math.ceil(model.longestDelaySeconds() * bandwidthHz - 1e-9);
        return delay == Bins.FRACTIONAL ? BINS_BEFORE + bins + BINS_AFTER : bins;
    }

    /** Returns what draws each link of one frame, by its number. */
    IntFunction<List<ChannelPath>> nextFrame(RandomGenerator random) {
        IntFunction<List<ChannelPath>> links = draws().nextFrame(random);
        return power == Power.UNIT ? link -> ChannelModel.withUnitPower(links.apply(link)) : links;
    }

    /** Takes one link's paths from {@link #nextFrame}, and makes a weighted draw of them. */
    FadeSampler.Draw tilted(List<ChannelPath> paths, Profile profile, double idealTilt, RandomGenerator random) {
        List<PathOnGrid> places = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            double bin = delayBin(paths.get(i), profile);
            places.add(new PathOnGrid(
                    delay == Bins.FRACTIONAL ? bin : Math.round(bin),
                    dopplerBin(paths.get(i), profile),
                    model.taps().get(i).path().power()));
        }
        return FadeSampler.tilt(paths, places, idealTilt, random);
    }

    private double delayBin(ChannelPath path, Profile profile) {
        return path.delaySeconds() * profile.bandwidthHz() + (delay == Bins.FRACTIONAL ? BINS_BEFORE : 0);
    }

    private double dopplerBin(ChannelPath path, Profile profile) {
        double exact = path.dopplerHz() * profile.dopplerBins() / profile.spacingHz();
        return hasFractionalDoppler() ? exact : Math.rint(exact);
    }

    private FrameDraws draws() {
        return new FrameDraws(model, speedKmh, carrierHz);
    }

    /** Returns the most that {@link #echoes} gives for one link. */
    int mostEchoes(Profile profile) {
        int paths = nextFrame(new SplittableRandom(0)).apply(0).size();
        return paths * (delay == Bins.FRACTIONAL ? profile.guardDelayBins() + 1 : 1);
    }

    List<Echo> echoes(List<ChannelPath> paths, Profile profile) {
        List<Echo> echoes = new ArrayList<>();
        int lastBin = profile.guardDelayBins();
        for (ChannelPath path : paths) {
            double bin = delayBin(path, profile);
            if (Math.round(bin) > lastBin) {
                throw new IllegalArgumentException(
                        "a path in delay bin " + Math.round(bin) + " lies beyond the guard of " + lastBin + " bins");
            }
            double shift = dopplerBin(path, profile);
            if (delay == Bins.FRACTIONAL) {
                echoes.addAll(GridChannel.spread(bin, shift, path.gainRe(), path.gainIm(), lastBin));
            } else {
                echoes.add(new Echo((int) Math.round(bin), shift, path.gainRe(), path.gainIm()));
            }
        }
        return echoes;
    }
}
