package org.otfs.transceiver.internal.settings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.text.TextFiles;
import org.otfs.transceiver.internal.text.UserText;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** A settings file, as docs/settings.md specifies it. Every key is checked, whichever command is to run. */
final class SettingsFile {
    static final int MOST_BYTES = 64 << 10;
    static final int VERSION = 1;
    static final String VERSION_KEY = "version";

    private static final int MOST_NESTING = 8;
    private static final int MOST_ERROR_CHARS = 160;

    /** TOML cannot hold both the key {@code channel} and a table of that name, so a table's name may start with this. */
    static final String TABLE_PREFIX = "otfs-";

    /** TOML itself knows these two words only in lower case. */
    private static final Pattern TRUTH =
            Pattern.compile("(?im)^([ \\t]*+[\\w.-]++[ \\t]*+=[ \\t]*+)(true|false)(?=[ \\t]*+(?:#|$))");

    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\p{Cf}&&[^ ]]");

    private final String name;
    private final Vocabulary vocabulary;
    private final Map<String, Setting> shared = new LinkedHashMap<>();
    private final Map<String, Map<String, Setting>> byCommand = new HashMap<>();

    /** Reads decoded text, or refuses it in one line. */
    SettingsFile(String name, String text, Vocabulary vocabulary) {
        this.name = name;
        this.vocabulary = vocabulary;
        TomlParseResult top = Toml.parse(
                TRUTH.matcher(text).replaceAll(truth -> "$1" + truth.group(2).toLowerCase(Locale.ROOT)),
                TomlParseOptions.sourceless().withMaxNestingDepth(MOST_NESTING));
        // The version comes first: a later format may have other keys.
        top.keySet().stream().filter(SettingsFile::isVersion).forEach(key -> checkVersion(top, key));
        if (top.hasErrors()) {
            throw syntaxError(top.errors().get(0), text);
        }
        Set<String> known = vocabulary.allKeys();
        known.add(VERSION_KEY);
        for (String key : top.keySet()) {
            if (top.get(List.of(key)) instanceof TomlTable table) {
                addTable(key, table, originOf(top, key));
            } else if (!isVersion(key)) {
                add(shared, top, key, known, "");
            }
        }
    }

    static SettingsFile read(Path file, Vocabulary vocabulary) throws IOException {
        return new SettingsFile(file.toString(), TextFiles.read(file, MOST_BYTES), vocabulary);
    }

    /** Returns what the file sets for one command. Its own table wins over the keys at the top. */
    Map<String, Setting> settingsFor(String command) {
        Map<String, Setting> settings = new LinkedHashMap<>(shared);
        settings.keySet().retainAll(requireNonNull(vocabulary.keysByCommand().get(command)));
        settings.keySet().removeIf(key -> !Vocabulary.appliesFromTop(command, key));
        settings.putAll(tableOf(command));
        return settings;
    }

    Map<String, Setting> tableOf(String command) {
        return byCommand.getOrDefault(command, Map.of());
    }

    private void checkVersion(TomlTable top, String key) {
        String origin = originOf(top, key);
        String version = text(requireNonNull(top.get(List.of(key))), VERSION_KEY, origin);
        if (!version.matches("[1-9]\\d*")) {
            throw refusal(origin, "version is the file format's number, such as " + VERSION);
        }
        if (!version.equals(String.valueOf(VERSION))) {
            throw refusal(origin, "version " + UserText.quoted(version) + " needs a later release of otfs");
        }
    }

    private void addTable(String written, TomlTable table, String origin) {
        String command = normal(written).replaceFirst("^" + TABLE_PREFIX, "");
        Set<String> known = vocabulary.keysByCommand().get(command);
        if (known == null) {
            String nearest =
                    Spelling.nearest(command, vocabulary.keysByCommand().keySet());
            throw refusal(
                    origin,
                    "the table " + UserText.quoted(written) + " is not named after a command; the nearest is '"
                            + nearest + "'");
        }
        Map<String, Setting> settings = byCommand.computeIfAbsent(command, unused -> new LinkedHashMap<>());
        table.keySet().forEach(key -> add(settings, table, key, known, " for " + command));
    }

    private void add(Map<String, Setting> settings, TomlTable table, String written, Set<String> known, String scope) {
        String key = normal(written);
        String origin = originOf(table, written);
        if (!known.contains(key)) {
            throw refusal(
                    origin,
                    "unknown key " + UserText.quoted(written) + scope + "; the nearest is '"
                            + Spelling.nearest(key, known) + "'");
        }
        Object value = requireNonNull(table.get(List.of(written)));
        List<String> values = new ArrayList<>();
        if (value instanceof TomlArray list) {
            for (int i = 0; i < list.size(); i++) {
                values.add(text(list.get(i), key, origin));
            }
        } else {
            values.add(text(value, key, origin));
        }
        Setting earlier = settings.put(key, new Setting(key, values, origin));
        if (earlier != null) {
            throw refusal(origin, key + " is already set in " + earlier.origin());
        }
    }

    private static String text(Object value, String key, String origin) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return UserText.plain(number);
        }
        if (value instanceof Double number && number.isInfinite()) {
            return number > 0 ? "inf" : "-inf";
        }
        if (!(value instanceof String || value instanceof Long || value instanceof Boolean)) {
            throw refusal(origin, key + " takes text in quotes, a number, true, false or a plain list of those");
        }
        if (value.toString().chars().anyMatch(Character::isISOControl)) {
            throw refusal(origin, key + " holds a control character; a path with backslashes goes in 'single quotes'");
        }
        return value.toString();
    }

    private IllegalArgumentException syntaxError(TomlParseError error, String text) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
        String message = String.valueOf(error.getMessage());
        String hint = "";
        if (line.matches("\\[\\s*channel\\s*].*")) {
            hint = "; beside the key channel, name the table [" + TABLE_PREFIX + "channel]";
        } else if (line.contains("\\")) {
            hint = "; a path with backslashes goes in 'single quotes'";
        } else if (ODD_SPACE.matcher(line).find()) {
            hint = "; the line holds a no-break or zero-width space, as pasted text may: type it again";
        } else if (message.startsWith("Unexpected")) {
            message = "cannot read " + UserText.quoted(line);
            hint = "; write key = value, with a decimal point in numbers, and text or units in \"straight quotes\"";
        }
        return refusal(
                name + " line " + number, message.substring(0, Math.min(message.length(), MOST_ERROR_CHARS)) + hint);
    }

    private String originOf(TomlTable table, String key) {
        return name + " line "
                + requireNonNull(table.inputPositionOf(List.of(key))).line();
    }

    private static boolean isVersion(String key) {
        return normal(key).equals(VERSION_KEY);
    }

    private static String normal(String key) {
        return key.strip().toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("^--", "");
    }

    private static IllegalArgumentException refusal(String origin, String problem) {
        return new IllegalArgumentException(UserText.printable(origin + ": " + problem));
    }
}
