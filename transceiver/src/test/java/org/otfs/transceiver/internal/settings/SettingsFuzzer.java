package org.otfs.transceiver.internal.settings;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.otfs.transceiver.internal.text.TextFiles;

/** For {@code scripts/fuzz}: any bytes are either read as settings, or refused in one line that names a place. */
public final class SettingsFuzzer {
    private static final Vocabulary VOCABULARY = new Vocabulary(
            Map.of("rx", Set.of("profile", "out", "json", "guard-delay"), "channel", Set.of("channel", "snr", "in")));

    private SettingsFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            String text = TextFiles.decode(bytes, "s.toml", SettingsFile.MOST_BYTES);
            new SettingsFile("s.toml", text, VOCABULARY).settingsFor("rx");
        } catch (IOException | IllegalArgumentException e) {
            if (!String.valueOf(e.getMessage()).matches("s\\.toml (line \\d+: |is )\\P{Cc}{1,400}")) {
                throw new AssertionError("not one line that names a place", e);
            }
        }
    }
}
