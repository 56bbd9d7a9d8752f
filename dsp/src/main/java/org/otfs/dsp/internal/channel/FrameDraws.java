package org.otfs.dsp.internal.channel;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelTap;

/**
 * Draws a model's paths for one frame at a time, as a synchronised receiver meets them. A receiver tunes to the mean
 * Doppler shift, so that of scattered taps, a train or a satellite is taken out. Reflectors have a mean of 0, and fixed
 * paths are left as they were given.
 */
public record FrameDraws(ChannelModel model, double speedKmh, double carrierHz) {
    /** Returns the paths with the mean of their Doppler shifts, weighted by power, taken out. */
    public static List<ChannelPath> centred(List<ChannelPath> paths) {
        double meanHz = paths.stream()
                        .mapToDouble(path -> path.power() * path.dopplerHz())
                        .sum()
                / paths.stream().mapToDouble(ChannelPath::power).sum();
        return paths.stream().map(path -> path.shifted(-meanHz)).toList();
    }

    /** Returns a bound on the shifts in any draw. */
    public double largestShiftHz() {
        return switch (model.motion()) {
            case REFLECTORS -> maxDopplerHz();
            // Tuned to the mast ahead, the receiver finds the one behind twice as far off.
            case TRAIN -> 2 * maxDopplerHz();
            case NONE, SCATTERING, SATELLITE ->
                model.taps().stream()
                        .mapToDouble(tap -> Math.abs(centreHz(tap) - commonShiftHz())
                                + (tap.fading() == ChannelTap.Fading.RAYLEIGH ? maxDopplerHz() : 0))
                        .max()
                        .orElseThrow();
        };
    }

    /** Returns what draws each link of one frame, by its number. The paths' total power is 1 on average. */
    public IntFunction<List<ChannelPath>> nextFrame(RandomGenerator random) {
        List<ChannelPath> listed = model.paths();
        return switch (model.motion()) {
            case REFLECTORS ->
                link -> listed.stream().map(path -> reflector(path, random)).toList();
            case NONE, SATELLITE -> unlikeLinks(() -> listed, random);
            case SCATTERING -> unlikeLinks(() -> rays(random), random);
            case TRAIN -> {
                double trainMetres = TrainPass.MAST_SPACING_METRES * random.nextDouble();
                yield unlikeLinks(() -> centred(TrainPass.paths(trainMetres, speedKmh, carrierHz)), random);
            }
        };
    }

    /** Several links through the same steady paths would be alike, so each but the first is turned. */
    private static IntFunction<List<ChannelPath>> unlikeLinks(
            Supplier<List<ChannelPath>> paths, RandomGenerator random) {
        return link -> paths.get().stream()
                .map(path -> link == 0 ? path : path.turned(2 * Math.PI * random.nextDouble()))
                .toList();
    }

    private ChannelPath reflector(ChannelPath mean, RandomGenerator random) {
        double deviation = Math.sqrt(mean.power() / 2);
        double dopplerHz = maxDopplerHz() * Math.cos(2 * Math.PI * random.nextDouble());
        return new ChannelPath(
                mean.delaySeconds(), dopplerHz, deviation * random.nextGaussian(), deviation * random.nextGaussian());
    }

    private List<ChannelPath> rays(RandomGenerator random) {
        double commonHz = commonShiftHz();
        return model.taps().stream()
                .flatMap(tap -> new RaySum(tap, random).rays(maxDopplerHz()).stream())
                .map(ray -> ray.shifted(-commonHz))
                .toList();
    }

    private double commonShiftHz() {
        return model.motion() == ChannelModel.Motion.SCATTERING
                ? model.taps().stream()
                        .mapToDouble(tap -> tap.path().power() * centreHz(tap))
                        .sum()
                : 0;
    }

    private double centreHz(ChannelTap tap) {
        boolean isDirect = tap.fading() == ChannelTap.Fading.LINE_OF_SIGHT;
        return tap.path().dopplerHz() + (isDirect ? RaySum.LINE_OF_SIGHT_COSINE * maxDopplerHz() : 0);
    }

    private double maxDopplerHz() {
        return ChannelModel.maxDopplerHz(speedKmh, carrierHz);
    }
}
