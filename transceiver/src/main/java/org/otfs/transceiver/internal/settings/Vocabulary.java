package org.otfs.transceiver.internal.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The keys that each command takes from a settings file: its own options, whatever they are. */
record Vocabulary(Map<String, Set<String>> keysByCommand) {
    private static final Properties FIRST_KEYS = firstKeys();

    /** These mean nothing without the key {@code channel}, so they go where it goes. */
    private static final Set<String> QUALIFY_THE_CHANNEL = Set.of("delay-spread", "channel-freq", "from-zenith");

    static Vocabulary of(CommandLine program) {
        Map<String, Set<String>> keys = new LinkedHashMap<>();
        program.getSubcommands()
                .forEach((name, command) ->
                        keys.put(name, optionsOf(command.getCommandSpec()).keySet()));
        return new Vocabulary(keys);
    }

    /** Returns a command's options by key, without those that every command has, such as {@code --help}. */
    static Map<String, OptionSpec> optionsOf(CommandSpec command) {
        Map<String, OptionSpec> options = new LinkedHashMap<>();
        for (OptionSpec option : command.options()) {
            if (!option.inherited() && !option.hidden() && !option.usageHelp() && !option.versionHelp()) {
                options.put(Setting.keyOf(option), option);
            }
        }
        return options;
    }

    /**
     * Tells whether a key at the top of a file reaches a command that has the option. If the command got the option later
     * than others did, it does not: a stored file must not change its meaning.
     */
    static boolean appliesFromTop(String command, String key) {
        if (QUALIFY_THE_CHANNEL.contains(key)) {
            return appliesFromTop(command, "channel");
        }
        return hadAtFirst(command, key)
                || FIRST_KEYS.stringPropertyNames().stream().noneMatch(other -> hadAtFirst(other, key));
    }

    Set<String> allKeys() {
        Set<String> all = new TreeSet<>();
        keysByCommand.values().forEach(all::addAll);
        return all;
    }

    private static boolean hadAtFirst(String command, String key) {
        return List.of(FIRST_KEYS.getProperty(command, "").split(" ")).contains(key);
    }

    private static Properties firstKeys() {
        Properties keys = new Properties();
        try (InputStream in =
                Objects.requireNonNull(Vocabulary.class.getResourceAsStream("version-1-keys.properties"))) {
            keys.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return keys;
    }
}
