package org.otfs.transceiver.internal.settings;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.options.SignalOptions;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The options that describe a signal, as a SigMF recording stores them. */
public final class SignalSettings {
    /** All that is taken from a recording: a stranger's file must not choose where the output goes. */
    static final List<String> KEYS = List.of(
            "profile",
            "grid",
            "spacing",
            "guard",
            "guard-delay",
            "max-doppler",
            "pilot",
            "pilot-peak",
            "antennas",
            "uplink",
            "downlink",
            "shares",
            "user");

    /** Each comes before those that its default depends on. */
    private static final List<String> KEYS_WITH_DEFAULTS = List.of(
            "pilot", "guard-delay", "grid", "spacing", "guard", "max-doppler", "pilot-peak", "shares", "antennas");

    private SignalSettings() {}

    /** Returns every value, defaults included, so that a later release with other defaults still reads the signal. */
    public static Map<String, String> of(GridLayout layout, List<Integer> layers) {
        Profile profile = layout.profile();
        Topology topology = layout.topology();
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("profile", profile.name());
        settings.put("grid", profile.delayBins() + "x" + profile.dopplerBins());
        settings.put("spacing", UserText.plain(profile.spacingHz()));
        settings.put("guard", profile.guard().toString());
        settings.put("guard-delay", String.valueOf(profile.guardDelayBins()));
        settings.put("max-doppler", UserText.plain(profile.maxDopplerHz()));
        settings.put("pilot", layout.pilotColumn(0) + "," + layout.pilotRow());
        settings.put("pilot-peak", UserText.plain(profile.pilotPeakDb()));
        if (topology.kind() == Topology.Kind.POINT_TO_POINT) {
            settings.put("antennas", topology.layers() + "x" + topology.antennas());
            return settings;
        }
        settings.put("antennas", "1x" + topology.antennas());
        settings.put(topology.kind() == Topology.Kind.UPLINK ? "uplink" : "downlink", "" + topology.layers());
        String shares = topology.shares().stream().map(UserText::plain).collect(Collectors.joining(","));
        settings.put("shares", shares.isEmpty() ? "all" : shares);
        if (layers.size() < topology.layers()) {
            settings.put("user", layers.stream().map(layer -> "" + (layer + 1)).collect(Collectors.joining(",")));
        }
        return settings;
    }

    /**
     * Returns a recording's settings without those that are today's defaults. A flag then has the effect that it has
     * anywhere: another {@code --grid} moves the pilot too.
     */
    static Map<String, String> readFrom(String recording) throws IOException {
        Map<String, String> settings = new LinkedHashMap<>(Recordings.storedSettings(recording));
        settings.keySet().retainAll(KEYS);
        Map<String, String> signal = resolvedOrEmpty(settings);
        for (String key : KEYS_WITH_DEFAULTS) {
            Map<String, String> without = new LinkedHashMap<>(settings);
            if (!signal.isEmpty()
                    && without.remove(key) != null
                    && resolvedOrEmpty(without).equals(signal)) {
                settings = without;
            }
        }
        return settings;
    }

    /** Fills in the defaults. */
    static Map<String, String> resolved(Map<String, String> settings) {
        SignalOptions options = new SignalOptions();
        new CommandLine(options)
                .setExpandAtFiles(false)
                .registerConverter(Double.class, new Quantity.Plain())
                .parseArgs(settings.entrySet().stream()
                        .map(setting -> "--" + setting.getKey() + "=" + setting.getValue())
                        .toArray(String[]::new));
        return of(options.format().layout(), options.layers());
    }

    /** A wrong value is not refused here, since a flag may yet replace it. */
    private static Map<String, String> resolvedOrEmpty(Map<String, String> settings) {
        try {
            return settings.isEmpty() ? Map.of() : resolved(settings);
        } catch (IllegalArgumentException | ParameterException e) {
            return Map.of();
        }
    }
}
