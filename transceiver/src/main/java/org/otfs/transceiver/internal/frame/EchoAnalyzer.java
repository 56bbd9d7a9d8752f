package org.otfs.transceiver.internal.frame;

import java.util.List;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.internal.sounding.DelayDopplerMap;
import org.otfs.dsp.internal.sounding.PathResolver;

/**
 * Finds the paths in {@link Echoes}, and draws them. Delays count from the start of the receiver's window, and Doppler
 * shifts from the carrier offset that it removed. It allocates, so it belongs beside the signal path, on one thread.
 */
public final class EchoAnalyzer {
    /** A path with this share of the strongest one's power is steady enough to count delays from. */
    private static final double REFERENCE_SHARE = 0.03;

    private final PathResolver resolver;
    private final DelayDopplerMap map;

    public EchoAnalyzer(GridLayout layout) {
        resolver = new PathResolver(layout);
        map = new DelayDopplerMap(layout);
    }

    /** Returns the paths in order of delay, or none if nothing stands over the noise. */
    public List<ChannelPath> paths(Echoes echoes) {
        return resolver.resolve(echoes.sounding);
    }

    /** Returns the power at each delay, with a row for each Doppler shift. */
    public float[] powers(Echoes echoes, double[] delaysSeconds, double[] dopplersHz) {
        return map.powers(echoes.sounding, delaysSeconds, dopplersHz);
    }

    /** Returns the mean power that noise alone leaves there. */
    public static double noisePower(Echoes echoes) {
        return DelayDopplerMap.noisePower(echoes.sounding);
    }

    /** Returns the delay of the first path within 15 dB of the strongest, or 0 if there are no paths. */
    public static double firstArrivalSeconds(List<ChannelPath> paths) {
        double least = REFERENCE_SHARE * strongestPower(paths);
        return paths.stream()
                .filter(path -> path.power() >= least)
                .mapToDouble(ChannelPath::delaySeconds)
                .min()
                .orElse(0);
    }

    public static double strongestPower(List<ChannelPath> paths) {
        return paths.stream().mapToDouble(ChannelPath::power).max().orElse(0);
    }
}
