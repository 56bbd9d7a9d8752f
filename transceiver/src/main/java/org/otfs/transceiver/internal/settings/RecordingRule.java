package org.otfs.transceiver.internal.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps a radio's tuning off a recording. In version 1 of the settings file those keys did nothing to one, so they reach
 * it only if they were evidently written for it: the file names a recording as its radio, or it names no radio and has
 * the key in the command's own table.
 *
 * @param fromFile all that the file sets for the command
 * @param table the part of that which is in the command's table
 */
record RecordingRule(Map<String, Setting> fromFile, Map<String, Setting> table) {
    static final List<String> TUNING_KEYS = List.of("tune-offset", "ppm-correction");

    boolean isMeantForRecording(String key) {
        return fromFile.containsKey("radio") ? namesRecording() : table.containsKey(key);
    }

    boolean namesRecording() {
        return Optional.ofNullable(fromFile.get("radio"))
                .filter(radio -> Settings.namesFile(String.join(",", radio.values())))
                .isPresent();
    }
}
