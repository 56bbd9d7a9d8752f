package org.otfs.transceiver.internal.ber;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Guard;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.ber.trial.LiveReceiver;
import org.otfs.transceiver.internal.ber.trial.PaperReceiver;
import org.otfs.transceiver.internal.ber.trial.Propagation;
import org.otfs.transceiver.internal.ber.trial.Scenario;
import org.otfs.transceiver.internal.ber.trial.Scenario.Pulse;
import org.otfs.transceiver.internal.ber.trial.TrialReceiver;
import org.otfs.transceiver.internal.ber.trial.WienerReceiver;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.options.TopologyOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The signal and the receiver of a simulation: all that stays the same through a sweep, but the channel. */
final class ScenarioOptions {
    @Option(
            names = "--waveform",
            paramLabel = "otfs|ofdm",
            description = "OFDM is given the channel, unless --estimator is wiener. Default: otfs.")
    private Waveform waveform = Waveform.OTFS;

    @Option(names = "--grid", paramLabel = "MxN", description = "Delay and Doppler bins. Default: 512x128.")
    private String grid = "512x128";

    @Option(
            names = "--spacing",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "Of the subcarriers. Default: 15kHz.")
    private double spacingHz = 15e3;

    @Option(names = "--pulse", paramLabel = "ideal|rectangular", description = "Default: rectangular.")
    private Pulse pulse = Pulse.RECTANGULAR;

    @Option(
            names = "--guard",
            paramLabel = "integer|full|reduced:K",
            description = "Default: integer for mp with integer Doppler, and otherwise full.")
    private @Nullable String guard;

    @Option(
            names = "--guard-delay",
            paramLabel = "BINS",
            description =
                    "The paper's l-tau, and OFDM's cyclic prefix. Default: the channel's longest delay; with --receiver or wiener, the air's.")
    private @Nullable Integer guardDelayBins;

    @Option(
            names = "--pilot",
            paramLabel = "DELAY,DOPPLER",
            description = "The pilot's bins, from 0. Default: mid-grid for mp, and otherwise the end of the block.")
    private @Nullable String pilotAt;

    @Option(names = "--qam", paramLabel = "4|16|64", description = "Uncoded QAM. Default: 4.")
    private @Nullable Integer qam;

    @Option(names = "--mcs", paramLabel = "MCS", description = "A coded run, such as qpsk-1/2 or 16qam-3/4.")
    private @Nullable String mcs;

    @Mixin
    private TrialReceiverOptions receiverOptions = new TrialReceiverOptions();

    @Mixin
    private TopologyOptions topologyOptions = new TopologyOptions();

    boolean setsPilotByPeak() {
        return waveform == Waveform.OTFS ? receiverOptions.setsPilotByPeak() : receiverOptions.asksForWiener();
    }

    List<TrialReceiver> receivers() throws IOException {
        return waveform == Waveform.OFDM ? List.of(receiverOptions.forOfdm()) : receiverOptions.forOtfs(mcs());
    }

    /** Returns what to tell a user who turned an OTFS line into an OFDM one. */
    Optional<String> note() {
        boolean shapesOtfs = pulse == Pulse.IDEAL || guard != null || pilotAt != null;
        if (receiverOptions.asksForWiener()) {
            return shapesOtfs
                    ? Optional.of("OFDM has rectangular pulses and pilots of its own, and no guard")
                    : Optional.empty();
        }
        return waveform == Waveform.OFDM && (shapesOtfs || receiverOptions.asksForEstimate())
                ? Optional.of(
                        "OFDM is given the channel, and has rectangular pulses and no pilot or guard; --estimator wiener makes it estimate")
                : Optional.empty();
    }

    /** Returns the scenario with the profile's usual pilot power and threshold, or refuses it. */
    Scenario scenario(TrialReceiver receiver, Propagation asGiven, double snrDb) {
        Propagation propagation = asGiven.tunedFor(spacingHz);
        Topology topology = topologyOptions.topology();
        if (propagation.isWeighted() && !topology.equals(Topology.SINGLE)) {
            throw new IllegalArgumentException("--weighted needs one antenna at each end, and no users");
        }
        Profile profile = profile(receiver, propagation);
        if (waveform == Waveform.OFDM) {
            if (!topology.equals(Topology.SINGLE)) {
                throw new IllegalArgumentException("--waveform ofdm has one antenna at each end, and no users");
            }
            if (receiver instanceof WienerReceiver) {
                profile = laidOutForAnySpeed(profile);
                receiver.requireSuited(new GridLayout(profile, topology));
            }
            return new Scenario(waveform, profile, Pulse.RECTANGULAR, topology, mcs(), propagation, receiver, snrDb);
        }
        boolean refined = receiver.wantsIsolatedBlocks();
        if (pulse == Pulse.IDEAL && receiverOptions.setsPilotByPeak()) {
            throw new IllegalArgumentException((receiver instanceof LiveReceiver
                            ? "--receiver takes frames as on the air"
                            : "--estimator smoothed follows the channel from sample to sample")
                    + ": use --pulse rectangular");
        }
        Guard usual = refined || propagation.hasFractionalDoppler() ? Guard.FULL : Guard.INTEGER;
        profile = profile.withGuard(guard == null ? usual : Guard.parse(guard));
        if (pilotAt != null) {
            Values.Pair place = Values.pair("--pilot", pilotAt, "256,64");
            profile = profile.withPilotAt(place.first(), place.second());
        } else if (!refined) {
            profile = profile.withPilotAt(profile.delayBins() / 2, profile.dopplerBins() / 2);
        }
        if (refined && profile.guard().isFull()) {
            profile = laidOutForAnySpeed(profile);
        }
        receiver.requireSuited(new GridLayout(profile, topology));
        return new Scenario(waveform, profile, pulse, topology, mcs(), propagation, receiver, snrDb);
    }

    /** As on the air, the smoother has to measure the speed that it meets. */
    private static Profile laidOutForAnySpeed(Profile profile) {
        return profile.withMaxDopplerHz(Math.max(profile.maxDopplerHz(), Profile.NARROW.maxDopplerHz()));
    }

    private Profile profile(TrialReceiver receiver, Propagation propagation) {
        Values.Pair size = Values.pair("--grid", grid, "512x128");
        // The guard of the air is that of the profile with this grid, if there is one.
        Profile profile = Stream.of(Profile.VEHICULAR, Profile.WIDE)
                .filter(each -> each.delayBins() == size.first() && each.dopplerBins() == size.second())
                .findFirst()
                .orElse(Profile.NARROW)
                .withGrid(size.first(), size.second())
                .withSpacingHz(spacingHz);
        if (propagation.maxDopplerHz() >= spacingHz / 2) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "a Doppler shift of %.0f Hz needs a --spacing over %.0f Hz",
                    propagation.maxDopplerHz(),
                    2 * propagation.maxDopplerHz()));
        }
        int needed = propagation.lastDelayBin(profile.bandwidthHz());
        int delayBins = requireNonNullElse(
                guardDelayBins,
                receiver instanceof PaperReceiver ? needed : Math.max(needed, profile.guardDelayBins()));
        if (delayBins < needed) {
            throw new IllegalArgumentException(
                    "--guard-delay must cover the channel's " + needed + " delay bins, not " + delayBins);
        }
        return profile.withGuardDelayBins(delayBins).withMaxDopplerHz(propagation.maxDopplerHz());
    }

    private Mcs mcs() {
        Mcs uncoded =
                switch (requireNonNullElse(qam, 4)) {
                    case 4 -> Mcs.QPSK_UNCODED;
                    case 16 -> Mcs.QAM16_UNCODED;
                    case 64 -> Mcs.QAM64_UNCODED;
                    default -> throw new IllegalArgumentException("--qam must be 4, 16 or 64, not " + qam);
                };
        Mcs chosen = mcs == null ? uncoded : Mcs.parse(mcs);
        if (qam != null && chosen.bitsPerSymbol() != uncoded.bitsPerSymbol()) {
            throw new IllegalArgumentException("--qam " + qam + " contradicts --mcs " + chosen + ": give one of them");
        }
        return chosen;
    }
}
