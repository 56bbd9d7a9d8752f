package org.otfs.dsp.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** A list of paths, either fixed or fading, scaled to a total power of 1 so that an SNR means the same on every channel. Immutable. */
public final class ChannelModel {
    private enum Fading {
        FIXED,
        RAYLEIGH
    }

    public static final int MAX_PATHS = 64;
    private static final double MAX_DELAY_SECONDS = 1e-3;

    public static final ChannelModel AWGN = fixed("awgn", List.of(new ChannelPath(0, 0, 1, 0)));

    // The extended models of 3GPP TS 36.104, annex B.2.
    public static final ChannelModel EPA =
            profile("epa", new int[] {0, 30, 70, 90, 110, 190, 410}, new double[] {0, -1, -2, -3, -8, -17.2, -20.8});
    public static final ChannelModel EVA =
            profile("eva", new int[] {0, 30, 150, 310, 370, 710, 1090, 1730, 2510}, new double[] {
                0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9
            });
    public static final ChannelModel ETU =
            profile("etu", new int[] {0, 50, 120, 200, 230, 500, 1600, 2300, 5000}, new double[] {
                -1, -1, -1, 0, 0, 0, -3, -5, -7
            });

    private static final double LIGHT_METRES_PER_SECOND = 299_792_458;

    private final String name;
    private final List<ChannelPath> paths;
    private final Fading gains;

    private ChannelModel(String name, List<ChannelPath> paths, Fading gains) {
        if (paths.isEmpty() || paths.size() > MAX_PATHS) {
            throw new IllegalArgumentException("a channel has 1 to " + MAX_PATHS + " paths, not " + paths.size());
        }
        for (ChannelPath path : paths) {
            if (!(path.delaySeconds() >= 0 && path.delaySeconds() <= MAX_DELAY_SECONDS)) {
                throw new IllegalArgumentException(
                        "a path's delay must be from 0 to 1000 us, not " + path.delaySeconds() * 1e6);
            }
            if (!Double.isFinite(path.dopplerHz() + path.power())) {
                throw new IllegalArgumentException("a path's Doppler shift and gain must be finite");
            }
        }
        this.name = name;
        this.paths = withUnitPower(paths);
        this.gains = gains;
    }

    /** Makes a channel of exactly these paths. */
    public static ChannelModel fixed(String name, List<ChannelPath> paths) {
        return new ChannelModel(name, paths, Fading.FIXED);
    }

    /**
     * Makes a channel whose paths give only a delay and a mean power. Each gain is a Rayleigh draw, and each Doppler shift
     * is the largest shift times the cosine of a uniform angle (Jakes).
     */
    public static ChannelModel fading(String name, List<ChannelPath> paths) {
        return new ChannelModel(name, paths, Fading.RAYLEIGH);
    }

    /** Finds awgn, epa, eva or etu, in any letter case. */
    public static Optional<ChannelModel> named(String name) {
        return Stream.of(AWGN, EPA, EVA, ETU)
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

    public String name() {
        return name;
    }

    public List<ChannelPath> paths() {
        return paths;
    }

    public boolean isFading() {
        return gains == Fading.RAYLEIGH;
    }

    public double longestDelaySeconds() {
        return paths.stream().mapToDouble(ChannelPath::delaySeconds).max().orElseThrow();
    }

    /** Draws the paths once. Their total power is 1 on average, not in each draw. */
    public List<ChannelPath> draw(RandomGenerator random, double maxDopplerHz) {
        if (!isFading()) {
            return paths;
        }
        List<ChannelPath> drawn = new ArrayList<>();
        for (ChannelPath path : paths) {
            double deviation = Math.sqrt(path.power() / 2);
            double dopplerHz = maxDopplerHz * Math.cos(2 * Math.PI * random.nextDouble());
            drawn.add(new ChannelPath(
                    path.delaySeconds(),
                    dopplerHz,
                    deviation * random.nextGaussian(),
                    deviation * random.nextGaussian()));
        }
        return drawn;
    }

    private static ChannelModel profile(String name, int[] delaysNanos, double[] powersDb) {
        List<ChannelPath> paths = new ArrayList<>();
        for (int i = 0; i < delaysNanos.length; i++) {
            paths.add(new ChannelPath(delaysNanos[i] * 1e-9, 0, Math.pow(10, powersDb[i] / 20), 0));
        }
        return fading(name, paths);
    }
}
