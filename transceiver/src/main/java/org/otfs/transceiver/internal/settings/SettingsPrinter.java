package org.otfs.transceiver.internal.settings;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otfs.transceiver.internal.text.UserText;
import org.tomlj.Toml;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the settings in force as a settings file. What is left to its default is a comment. */
final class SettingsPrinter {
    private SettingsPrinter() {}

    static void print(Settings settings, PrintWriter out) {
        Map<String, OptionSpec> options = Vocabulary.optionsOf(settings.command());
        Map<String, String> signal = options.containsKey("max-doppler") ? resolvedSignal(settings) : Map.of();
        out.println("# The settings of " + settings.command().qualifiedName());
        out.println(SettingsFile.VERSION_KEY + " = " + SettingsFile.VERSION);
        String command = settings.command().name();
        List<Setting> inForce = options.keySet().stream()
                .flatMap(key -> settings.get(key).stream())
                .toList();
        List<Setting> inTable = inForce.stream()
                .filter(setting -> !Vocabulary.appliesFromTop(command, setting.key())
                        || RealRadioRule.needsTable(settings, setting.key()))
                .toList();
        inForce.stream().filter(setting -> !inTable.contains(setting)).forEach(setting -> print(setting, out));
        if (!inTable.isEmpty()) {
            out.printf("%n[%s%s]%n", SettingsFile.TABLE_PREFIX, command);
            inTable.forEach(setting -> print(setting, out));
        }
        out.println();
        out.println("# Left to their defaults:");
        options.forEach((key, option) -> {
            if (settings.get(key).isEmpty()) {
                String value = signal.get(key);
                out.printf(
                        "# %-30s %s%n",
                        value == null ? key : key + " = " + toml(value), String.join(" ", option.description()));
            }
        });
    }

    private static void print(Setting setting, PrintWriter out) {
        out.printf(
                "%-32s # %s%n", setting.key() + " = " + toml(setting.values()), UserText.printable(setting.origin()));
    }

    private static Map<String, String> resolvedSignal(Settings settings) {
        Map<String, String> signal = new LinkedHashMap<>();
        for (String key : SignalSettings.KEYS) {
            settings.get(key)
                    .filter(setting -> !setting.values().isEmpty())
                    .ifPresent(setting -> signal.put(key, String.join(",", setting.values())));
        }
        return SignalSettings.resolved(signal);
    }

    private static String toml(List<String> values) {
        return values.size() == 1
                ? toml(values.get(0))
                : values.stream().map(SettingsPrinter::toml).collect(Collectors.joining(", ", "[", "]"));
    }

    /** Leaves unquoted only what reads back as the same text. */
    private static String toml(String value) {
        return value.matches("true|false|0|-?[1-9]\\d{0,17}") ? value : "\"" + Toml.tomlEscape(value) + "\"";
    }
}
