package org.otfs.transceiver.internal.settings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otfs.transceiver.internal.files.Recordings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What is set for one command. Flags come first, then the recording that it reads, then the settings file. */
final class Settings {
    private static final String FILE = "file:";

    private final CommandSpec command;
    private final Map<String, Setting> typed = new LinkedHashMap<>();
    private final Map<String, Setting> stored = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    Settings(ParseResult flags, Map<String, Setting> fromFile, Map<String, Setting> table) throws IOException {
        command = flags.commandSpec();
        for (OptionSpec option : flags.matchedOptionsSet()) {
            typed.put(Setting.keyOf(option), new Setting(Setting.keyOf(option), valuesOf(option), "command line"));
        }
        stored.putAll(fromFile);
        Optional<String> recording = recording();
        RecordingRule rule = new RecordingRule(fromFile, table);
        if (recording.isPresent()) {
            yieldTo(recording.get(), rule);
        }
        stored.keySet().removeAll(typed.keySet());
        if (text("radio").filter(Settings::namesFile).isPresent()) {
            keepTuningOffRecording(rule);
        }
        if (typed.containsKey("uplink") || typed.containsKey("downlink")) {
            stored.keySet().removeAll(List.of("uplink", "downlink"));
        }
    }

    CommandSpec command() {
        return command;
    }

    Optional<Setting> get(String key) {
        return Optional.ofNullable(typed.getOrDefault(key, stored.get(key)));
    }

    boolean wasTyped(String key) {
        return typed.containsKey(key);
    }

    /** Returns a line for each stored setting that was left out against what its author may expect. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the words to add to the command line. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        stored.forEach((key, setting) -> words.addAll(setting.words(Objects.requireNonNull(command.findOption(key)))));
        return words;
    }

    /** Adds to an error line where the options that it speaks of were set, unless they were typed. */
    String locate(String message) {
        String places = stored.values().stream()
                .filter(setting -> setting.isNamedIn(message))
                .map(setting -> setting.key() + " is set in " + setting.origin())
                .collect(Collectors.joining("; "));
        return places.isEmpty() ? message : message + " (" + places + ")";
    }

    private Optional<String> recording() {
        return switch (command.name()) {
            case "rx" -> text("radio").filter(Settings::namesFile).map(Settings::path);
            case "channel" -> text("in").map(Settings::path);
            default -> Optional.empty();
        };
    }

    /** A recording knows its own signal, rate and format better than a file that was written for a radio. */
    private void yieldTo(String recording, RecordingRule rule) throws IOException {
        boolean receives = command.name().equals("rx");
        if (Recordings.statesItsRate(recording, text("format").orElse(null))) {
            stored.keySet().removeIf(key -> key.equals("rate") && !rule.isMeantForRecording(key));
        }
        if (receives && Recordings.statesItsRate(recording, null)) {
            stored.keySet().removeIf(key -> key.equals("format") && !rule.isMeantForRecording(key));
        }
        Map<String, String> signal = SignalSettings.readFrom(recording);
        // One of our own has had the radio's tuning applied, and says where its carrier is.
        if (receives && !signal.isEmpty() && !rule.namesRecording()) {
            stored.keySet().removeIf(key -> key.equals("freq") || RecordingRule.TUNING_KEYS.contains(key));
        }
        adopt(signal, recording);
    }

    private void keepTuningOffRecording(RecordingRule rule) {
        for (String key : RecordingRule.TUNING_KEYS) {
            Setting setting = stored.get(key);
            if (setting != null && !rule.isMeantForRecording(key)) {
                stored.remove(key);
                warnings.add(setting.origin() + ": " + key + " is taken to be for a radio, and has no effect on a"
                        + " recording; if you mean that too, type --" + key);
            }
        }
    }

    private void adopt(Map<String, String> signal, String recording) {
        if (signal.isEmpty()) {
            return;
        }
        boolean hasUsers = signal.containsKey("uplink") || signal.containsKey("downlink");
        stored.keySet()
                .removeIf(key ->
                        key.equals("rate") || (SignalSettings.KEYS.contains(key) && !(hasUsers && key.equals("user"))));
        signal.forEach((key, value) -> stored.putIfAbsent(key, new Setting(key, List.of(value), recording)));
    }

    private Optional<String> text(String key) {
        return get(key).map(setting -> String.join(",", setting.values()));
    }

    static boolean namesFile(String radio) {
        return radio.regionMatches(true, 0, FILE, 0, FILE.length());
    }

    private static String path(String name) {
        return namesFile(name) ? name.substring(FILE.length()) : name;
    }

    private static List<String> valuesOf(OptionSpec option) {
        List<String> values = option.originalStringValues();
        if (option.isMultiValue()) {
            return List.copyOf(values);
        }
        String last = values.isEmpty() ? "" : values.get(values.size() - 1);
        return List.of(last.isEmpty() && option.arity().min() == 0 ? "true" : last);
    }
}
