package org.otfs.transceiver.internal.settings;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The keys that each command takes from a settings file: its own options, whatever they are. */
record Vocabulary(Map<String, Set<String>> keysByCommand) {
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

    Set<String> allKeys() {
        Set<String> all = new TreeSet<>();
        keysByCommand.values().forEach(all::addAll);
        return all;
    }
}
