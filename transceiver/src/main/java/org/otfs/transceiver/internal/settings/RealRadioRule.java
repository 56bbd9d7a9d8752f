package org.otfs.transceiver.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps a stored channel off a real radio. In version 1 of the settings file, {@code link} took the channel's keys for
 * simulated air alone, so they fade a real transmission only from a {@code [link]} table that names the radio too.
 */
final class RealRadioRule {
    /** The keys that switch the emulator on. */
    private static final List<String> KEYS = List.of("channel", "snr");

    private RealRadioRule() {}

    /** Refuses settings that break the rule, given the command's own table. */
    static void check(Settings settings, Map<String, Setting> table) {
        if (!isLinkOnRealRadio(settings)) {
            return;
        }
        for (String key : KEYS) {
            Optional<Setting> stored = settings.get(key).filter(setting -> !settings.wasTyped(key));
            boolean isMeant = table.containsKey(key) && table.containsKey("radio") && isReal(table.get("radio"));
            if (stored.isPresent() && !isMeant) {
                throw new IllegalArgumentException(stored.get().origin() + ": " + key
                        + " would change what a real radio sends; if you mean that, type --" + key
                        + ", or put it in [link] with the radio");
            }
        }
    }

    /** Tells whether a file that is written for these settings must have the key in the command's table. */
    static boolean needsTable(Settings settings, String key) {
        return isLinkOnRealRadio(settings)
                && KEYS.stream().anyMatch(each -> settings.get(each).isPresent())
                && (KEYS.contains(key) || key.equals("radio"));
    }

    private static boolean isLinkOnRealRadio(Settings settings) {
        return settings.command().name().equals("link")
                && settings.get("radio").filter(RealRadioRule::isReal).isPresent();
    }

    private static boolean isReal(Setting radio) {
        return !String.join(",", radio.values()).toLowerCase(Locale.ROOT).startsWith("zmq:");
    }
}
