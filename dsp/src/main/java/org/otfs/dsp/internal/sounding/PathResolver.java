package org.otfs.dsp.internal.sounding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.internal.sounding.Residue.Ray;

/**
 * Finds the paths in a sounding, between the bins of the grid. The strongest peak is fitted and taken out with its side
 * lobes; then every path so far is fitted again with the others out of the way, and the next peak is sought.
 *
 * <p>One thread uses an instance. It allocates, so it belongs beside the signal path.
 */
public final class PathResolver {
    private static final int MOST_PATHS = 16;

    /** Noise alone passes the threshold in about one frame of e to this power. */
    private static final double FALSE_ALARM_EXPONENT = 9;

    /** What lies further under the strongest path may be the misfit of the others. */
    private static final double LEAST_SHARE = 3e-3;

    private static final double[] FIRST_STEPS_BINS = {0.4, 0.2, 0.1};
    private static final double REFIT_STEP_BINS = 0.1;
    private static final int LAST_REFITS = 3;

    private final Profile profile;
    private final double mostCyclesPerBlock;
    private Residue residue;

    public PathResolver(GridLayout layout) {
        profile = layout.profile();
        // Outside the window of a partial guard lies data.
        mostCyclesPerBlock = 0.5 * layout.windowRows() / layout.dopplerBins();
        Sounding shape = new Sounding(layout);
        residue = new Residue(shape.rows, shape.taps);
    }

    /**
     * Returns the paths in order of delay, or none if nothing stands over the noise. Delays count from the start of the
     * receiver's window, and Doppler shifts from the carrier offset that it removed.
     */
    public List<ChannelPath> resolve(Sounding sounding) {
        if (residue.rows != sounding.rows) {
            residue = new Residue(sounding.rows, sounding.taps);
        }
        residue.start(sounding);
        double leastPower =
                sounding.noise / sounding.rows * (Math.log(sounding.rows * sounding.taps) + FALSE_ALARM_EXPONENT);
        List<Ray> rays = new ArrayList<>();
        while (rays.size() < MOST_PATHS) {
            Ray ray = new Ray();
            residue.findPeak(mostCyclesPerBlock, ray);
            for (double step : FIRST_STEPS_BINS) {
                residue.fit(ray, step);
            }
            if (!(ray.power() > leastPower)) {
                break;
            }
            leastPower = Math.max(leastPower, LEAST_SHARE * ray.power());
            residue.add(ray, -1);
            rays.add(ray);
            refit(rays);
        }
        for (int i = 0; i < LAST_REFITS; i++) {
            refit(rays);
        }
        double threshold = leastPower;
        return rays.stream()
                .filter(ray -> ray.power() > threshold)
                .map(ray -> new ChannelPath(
                        ray.delayBins / profile.bandwidthHz(),
                        ray.cyclesPerBlock * profile.spacingHz() / sounding.blocksPerRow,
                        ray.re,
                        ray.im))
                .sorted(Comparator.comparingDouble(ChannelPath::delaySeconds))
                .toList();
    }

    private void refit(List<Ray> rays) {
        for (Ray ray : rays) {
            residue.add(ray, 1);
            residue.fit(ray, REFIT_STEP_BINS);
            residue.add(ray, -1);
        }
    }
}
