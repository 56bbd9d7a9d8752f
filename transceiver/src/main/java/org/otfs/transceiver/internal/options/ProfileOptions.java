package org.otfs.transceiver.internal.options;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Guard;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.Option;

/** The profile and every override of it. */
public final class ProfileOptions {
    public static final String HEADING = "%nProfile (the same at both ends):%n";

    @Option(names = "--profile", paramLabel = "NAME", description = "narrow (default), vehicular or wide.")
    private String name = "narrow";

    @Option(names = "--grid", paramLabel = "MxN", description = "Delay bins by Doppler bins.")
    private @Nullable String grid;

    @Option(
            names = "--spacing",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "Subcarrier spacing.")
    private @Nullable Double spacingHz;

    @Option(names = "--guard", paramLabel = "SCHEME", description = "full (default), integer or reduced:K.")
    private @Nullable String guard;

    @Option(names = "--guard-delay", paramLabel = "BINS", description = "The longest echo that the guard holds.")
    private @Nullable Integer guardDelayBins;

    @Option(
            names = "--max-doppler",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description =
                    "The largest Doppler shift that a partial guard allows for (1900). The full guard needs none.")
    private @Nullable Double maxDopplerHz;

    @Option(names = "--pilot", paramLabel = "DELAY,DOPPLER", description = "The pilot's place on the grid.")
    private @Nullable String pilot;

    @Option(
            names = "--pilot-peak",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "The pilot's peak over the data's mean power (10).")
    private @Nullable Double pilotPeakDb;

    @Option(names = "--threshold", paramLabel = "SIGMAS", description = "The threshold of mp's channel estimate (3).")
    private @Nullable Double thresholdSigmas;

    public Profile profile() {
        Profile profile = Profile.named(name);
        if (grid != null) {
            int[] bins = Limits.pair("--grid", grid, "128x16");
            profile = profile.withGrid(bins[0], bins[1]);
        }
        if (pilot != null) {
            int[] place = Limits.pair("--pilot", pilot, "64,8");
            profile = profile.withPilotAt(place[0], place[1]);
        }
        profile = spacingHz == null ? profile : profile.withSpacingHz(spacingHz);
        profile = guard == null ? profile : profile.withGuard(Guard.parse(guard));
        profile = guardDelayBins == null ? profile : profile.withGuardDelayBins(guardDelayBins);
        profile = maxDopplerHz == null ? profile : profile.withMaxDopplerHz(maxDopplerHz);
        profile = pilotPeakDb == null ? profile : profile.withPilotPeakDb(pilotPeakDb);
        return thresholdSigmas == null ? profile : profile.withThresholdSigmas(thresholdSigmas);
    }

    /** Lays the frame out. Unless the user set the grid, it is lengthened until each user has a fair part. */
    public FrameFormat format(Topology topology) {
        Profile profile = grid == null ? FrameFormat.lengthenedForUsers(profile(), topology) : profile();
        return new FrameFormat(new GridLayout(profile, topology));
    }
}
