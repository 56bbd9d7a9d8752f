package org.otfs.dsp.channel;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.channel.ChannelTap.Fading;
import org.otfs.dsp.internal.channel.TapTable;
import org.otfs.dsp.internal.channel.TrainPass;

/** The paths of a channel and how they move, scaled to a total mean power of 1. Immutable. */
public final class ChannelModel {
    /** How the paths change with time. */
    public enum Motion {
        /** Each path keeps its gain and its Doppler shift. */
        NONE,
        /** Each tap is one reflector, with a Rayleigh gain and one Doppler shift, and is drawn anew now and then. */
        REFLECTORS,
        /** Each tap fades as its {@link ChannelTap.Fading} says. */
        SCATTERING,
        /** The paths come from the four masts nearest to a train. */
        TRAIN,
        /** One path comes from a satellite in low orbit, whose Doppler effect moves the sample clock too. */
        SATELLITE
    }

    public static final int MAX_PATHS = 64;
    private static final double MAX_DELAY_SECONDS = 1e-3;
    private static final double NANOSECOND = 1e-9;
    private static final double LIGHT_METRES_PER_SECOND = 299_792_458;

    /** What TR 38.901 calls nominal. */
    private static final double USUAL_SPREAD_SECONDS = 100e-9;

    public static final ChannelModel AWGN = fixed("awgn", List.of(new ChannelPath(0, 0, 1, 0)));
    public static final ChannelModel EPA =
            new ChannelModel("epa", TapTable.EPA.taps(NANOSECOND), Motion.REFLECTORS, null);
    public static final ChannelModel EVA =
            new ChannelModel("eva", TapTable.EVA.taps(NANOSECOND), Motion.REFLECTORS, null);
    public static final ChannelModel ETU =
            new ChannelModel("etu", TapTable.ETU.taps(NANOSECOND), Motion.REFLECTORS, null);

    private static final List<ChannelModel> BUILT_IN = List.of(
            AWGN,
            EPA,
            EVA,
            ETU,
            scalable("tdl-a", TapTable.TDL_A),
            scalable("tdl-b", TapTable.TDL_B),
            scalable("tdl-c", TapTable.TDL_C),
            scalable("tdl-d", TapTable.TDL_D),
            scalable("tdl-e", TapTable.TDL_E),
            tapped("tdla30", TapTable.TDLA30.taps(NANOSECOND)),
            tapped("tdlb100", TapTable.TDLB100.taps(NANOSECOND)),
            tapped("tdlc300", TapTable.TDLC300.taps(NANOSECOND)),
            scalable("ntn-tdl-a", TapTable.NTN_TDL_A),
            scalable("ntn-tdl-b", TapTable.NTN_TDL_B),
            scalable("ntn-tdl-c", TapTable.NTN_TDL_C),
            scalable("ntn-tdl-d", TapTable.NTN_TDL_D),
            new ChannelModel("hst", steady(TrainPass.pathsAtStart()), Motion.TRAIN, null),
            new ChannelModel("leo", AWGN.taps, Motion.SATELLITE, null));

    private record ScaledTable(TapTable profile, double spreadSeconds) {}

    private final String name;
    private final List<ChannelTap> taps;
    private final Motion motion;
    private final @Nullable ScaledTable table;

    private ChannelModel(String name, List<ChannelTap> given, Motion motion, @Nullable ScaledTable table) {
        if (given.isEmpty() || given.size() > MAX_PATHS) {
            throw new IllegalArgumentException("a channel has 1 to " + MAX_PATHS + " paths, not " + given.size());
        }
        List<ChannelPath> paths = given.stream().map(ChannelTap::path).toList();
        for (ChannelPath path : paths) {
            if (!(path.delaySeconds() >= 0 && path.delaySeconds() <= MAX_DELAY_SECONDS)) {
                throw new IllegalArgumentException(
                        "a path's delay must be from 0 to 1000 us, not " + path.delaySeconds() * 1e6);
            }
            if (!Double.isFinite(path.dopplerHz() + path.power())) {
                throw new IllegalArgumentException("a path's Doppler shift and gain must be finite");
            }
        }
        List<ChannelPath> scaled = withUnitPower(paths);
        taps = IntStream.range(0, given.size())
                .mapToObj(i -> new ChannelTap(scaled.get(i), given.get(i).fading()))
                .toList();
        this.name = name;
        this.motion = motion;
        this.table = table;
    }

    /** Makes a channel of exactly these paths. */
    public static ChannelModel fixed(String name, List<ChannelPath> paths) {
        return tapped(name, steady(paths));
    }

    /** Makes a tapped delay line. */
    public static ChannelModel tapped(String name, List<ChannelTap> taps) {
        boolean isFixed = taps.stream().allMatch(tap -> tap.fading() == Fading.FIXED);
        return new ChannelModel(name, taps, isFixed ? Motion.NONE : Motion.SCATTERING, null);
    }

    /** Returns the models that have a name of their own, from awgn to leo. */
    public static List<ChannelModel> builtIn() {
        return BUILT_IN;
    }

    /** Finds a built-in model, in any letter case. */
    public static Optional<ChannelModel> named(String name) {
        return BUILT_IN.stream()
                .filter(model -> model.name.equals(name.strip().toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    public static double maxDopplerHz(double speedKmh, double carrierHz) {
        return speedKmh / 3.6 * carrierHz / LIGHT_METRES_PER_SECOND;
    }

    public static List<ChannelPath> withUnitPower(List<ChannelPath> paths) {
        double power = paths.stream().mapToDouble(ChannelPath::power).sum();
        if (!(power > 0)) {
            throw new IllegalArgumentException("a channel needs a path with a gain above 0");
        }
        return paths.stream().map(path -> path.scaled(1 / Math.sqrt(power))).toList();
    }

    /** Returns the model with another RMS delay spread. Only tdl-a to tdl-e and ntn-tdl-a to ntn-tdl-d take one. */
    public ChannelModel withDelaySpread(double seconds) {
        if (table == null) {
            throw new IllegalArgumentException(name + " has delays of its own, and takes no delay spread");
        }
        return new ChannelModel(name, table.profile.taps(seconds), motion, new ScaledTable(table.profile, seconds));
    }

    /** Returns the delay spread that the table was scaled to, if the model takes one. It is 100 ns at first. */
    public OptionalDouble delaySpreadSeconds() {
        return table == null ? OptionalDouble.empty() : OptionalDouble.of(table.spreadSeconds);
    }

    public String name() {
        return name;
    }

    /** Returns the taps; for a train, as they are at its start. */
    public List<ChannelTap> taps() {
        return taps;
    }

    /** Returns each tap's path. */
    public List<ChannelPath> paths() {
        return taps.stream().map(ChannelTap::path).toList();
    }

    public Motion motion() {
        return motion;
    }

    public boolean dependsOnSpeed() {
        return motion != Motion.NONE && motion != Motion.SATELLITE;
    }

    public double longestDelaySeconds() {
        return motion == Motion.TRAIN
                ? TrainPass.LONGEST_DELAY_SECONDS
                : paths().stream().mapToDouble(ChannelPath::delaySeconds).max().orElseThrow();
    }

    private static List<ChannelTap> steady(List<ChannelPath> paths) {
        return paths.stream().map(path -> new ChannelTap(path, Fading.FIXED)).toList();
    }

    private static ChannelModel scalable(String name, TapTable profile) {
        return new ChannelModel(
                name,
                profile.taps(USUAL_SPREAD_SECONDS),
                Motion.SCATTERING,
                new ScaledTable(profile, USUAL_SPREAD_SECONDS));
    }
}
