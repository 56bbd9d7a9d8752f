package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.transceiver.internal.frame.EchoAnalyzer;
import org.otfs.transceiver.internal.frame.Echoes;

/**
 * The delay-Doppler picture, averaged over a few sampled frames. A receiver retimes and retunes for every frame, so each is
 * first moved back onto common axes: delay from the first path, and Doppler from a slow mean of the carrier offset.
 */
final class ChannelView {
    private static final int COLUMNS = 144;
    private static final int ROWS = 112;
    private static final double RANGE_DB = 24;

    /** Keeps noise dark when no path stands far above it. */
    private static final double LEAST_TOP_OVER_NOISE_DB = 22;

    private static final float NEW_FRAME_WEIGHT = 0.35f;
    private static final double NEW_OFFSET_WEIGHT = 0.1;
    private static final double STEADYING = 0.75;
    private static final int MOST_LATE_COLUMNS = 12;

    /** The share of the guard's length that is drawn before the first path. */
    private static final double LEAD_SHARE = 0.13;

    private final EchoAnalyzer analyzer;
    private final Axis delays;
    private final Axis dopplers;
    private final double binSeconds;
    private final float[] powers = new float[COLUMNS * ROWS];
    private List<ChannelPath> paths = List.of();
    private double noisePower;
    private double centreHz = Double.NaN;

    ChannelView(GridLayout layout) {
        Profile profile = layout.profile();
        analyzer = new EchoAnalyzer(layout);
        binSeconds = 1 / profile.bandwidthHz();
        double guardSeconds = Math.max(1, layout.maxDelay()) * binSeconds;
        delays = new Axis(-LEAD_SHARE * guardSeconds, (1 - 2 * LEAD_SHARE) * guardSeconds, COLUMNS);
        double binHz = profile.spacingHz() / layout.dopplerBins();
        // The mean shift may lie at one end of the spread, so paths reach beyond the largest shift.
        double reachHz = Math.min(1.5 * profile.maxDopplerHz() + binHz, 0.5 * layout.windowRows() * binHz);
        dopplers = new Axis(-reachHz, reachHz, ROWS);
    }

    /** Forgets the frames so far. */
    void clear() {
        centreHz = Double.NaN;
    }

    void add(Echoes echoes, double carrierOffsetHz) {
        boolean continues = Math.abs(carrierOffsetHz - centreHz) < dopplers.last() / 2;
        centreHz = continues ? centreHz + NEW_OFFSET_WEIGHT * (carrierOffsetHz - centreHz) : carrierOffsetHz;
        noisePower = EchoAnalyzer.noisePower(echoes);
        List<ChannelPath> found = moved(analyzer.paths(echoes), 0, carrierOffsetHz - centreHz);
        double firstSeconds = EchoAnalyzer.firstArrivalSeconds(found);
        double[] shifts = dopplers.shifted(centreHz - carrierOffsetHz);
        if (continues) {
            // Paths that beat against each other move the first arrival about. Matching the picture so far is steadier.
            firstSeconds += STEADYING * lateness(analyzer.powers(echoes, delays.shifted(firstSeconds), shifts));
        }
        paths = moved(found, -firstSeconds, 0);
        float[] latest = analyzer.powers(echoes, delays.shifted(firstSeconds), shifts);
        for (int i = 0; i < powers.length; i++) {
            float power = Float.isFinite(latest[i]) ? latest[i] : 0;
            powers[i] = continues ? powers[i] + NEW_FRAME_WEIGHT * (power - powers[i]) : power;
        }
    }

    /** Adds the picture, with any {@code truth} from the simulator, whose shifts include the carrier offset. */
    void describe(ObjectNode state, List<ChannelPath> truth) {
        float strongest = Float.MIN_NORMAL;
        for (float power : powers) {
            strongest = Math.max(strongest, power);
        }
        double topDb = Math.max(10 * Math.log10(strongest), 10 * Math.log10(noisePower) + LEAST_TOP_OVER_NOISE_DB);
        ObjectNode json = state.putObject("channel");
        json.putArray("delay_us").add(1e6 * delays.first()).add(1e6 * delays.last());
        json.putArray("doppler_hz").add(dopplers.first()).add(dopplers.last());
        json.put("columns", COLUMNS).put("range_db", RANGE_DB);
        json.put("levels", Levels.decibels(powers, topDb - RANGE_DB, topDb));
        put(json.putArray("resolved"), paths);
        List<ChannelPath> centred = moved(truth, 0, -centreHz);
        put(json.putArray("truth"), moved(centred, bestDelayShift(centred), 0));
    }

    /** Returns how much later a new picture lies than the one so far, by their correlation. */
    private double lateness(float[] latest) {
        int best = 0;
        double bestMatch = 0;
        for (int late = -MOST_LATE_COLUMNS; late <= MOST_LATE_COLUMNS; late++) {
            double match = 0;
            for (int row = 0; row < ROWS; row++) {
                for (int column = Math.max(0, -late); column < COLUMNS - Math.max(0, late); column++) {
                    match += powers[row * COLUMNS + column] * latest[row * COLUMNS + column + late];
                }
            }
            if (match > bestMatch) {
                bestMatch = match;
                best = late;
            }
        }
        return best * delays.step();
    }

    /** The receiver has no absolute time, so true paths are slid along the delay axis, as one, to where they fit. */
    private double bestDelayShift(List<ChannelPath> truth) {
        double aligned = -EchoAnalyzer.firstArrivalSeconds(truth);
        double best = aligned;
        double bestFit = 0;
        for (double bins = -3; bins <= 3; bins += 0.05) {
            double shift = aligned + bins * binSeconds;
            double fit = 0;
            for (ChannelPath path : truth) {
                int column = delays.indexOf(path.delaySeconds() + shift);
                int row = dopplers.indexOf(path.dopplerHz());
                fit += column < 0 || row < 0 ? 0 : path.power() * powers[row * COLUMNS + column];
            }
            if (fit > bestFit) {
                bestFit = fit;
                best = shift;
            }
        }
        return best;
    }

    private static List<ChannelPath> moved(List<ChannelPath> paths, double seconds, double hertz) {
        return paths.stream()
                .map(path -> new ChannelPath(
                        path.delaySeconds() + seconds, path.dopplerHz() + hertz, path.gainRe(), path.gainIm()))
                .toList();
    }

    private static void put(ArrayNode list, List<ChannelPath> paths) {
        double strongest = EchoAnalyzer.strongestPower(paths);
        for (ChannelPath path : paths) {
            double gainDb = 10 * Math.log10(path.power() / strongest);
            if (gainDb > -RANGE_DB) {
                ArrayNode point = list.addArray();
                Levels.add(point, 1e6 * path.delaySeconds());
                Levels.add(point, path.dopplerHz());
                Levels.add(point, gainDb);
            }
        }
    }
}
