package org.otfs.transceiver.internal.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lets the last of a repeated option win. Within a group picocli would start the whole group anew at the repeat, and so
 * drop its other options without a word.
 */
final class RepeatedOptions {
    private RepeatedOptions() {}

    /** Returns the command line without the occurrences that later ones replace. */
    static String[] keepLast(CommandLine program, String... args) {
        CommandLine command = program;
        List<List<String>> phrases = new ArrayList<>();
        Map<OptionSpec, List<String>> latest = new HashMap<>();
        for (int i = 0; i < args.length; i++) {
            List<String> phrase = new ArrayList<>(List.of(args[i]));
            phrases.add(phrase);
            Map<String, OptionSpec> options = command.getCommandSpec().optionsMap();
            OptionSpec option = options.get(nameIn(args[i]));
            if (option == null) {
                command = command.getSubcommands().getOrDefault(args[i], command);
                continue;
            }
            boolean awaitsValue = option.arity().min() > 0 && !args[i].contains("=");
            if (awaitsValue) {
                if (i + 1 == args.length || options.containsKey(nameIn(args[i + 1]))) {
                    continue;
                }
                phrase.add(args[++i]);
            }
            if (option.group() != null && !option.isMultiValue()) {
                List<String> replaced = latest.put(option, phrase);
                if (replaced != null) {
                    replaced.clear();
                }
            }
        }
        return phrases.stream().flatMap(List::stream).toArray(String[]::new);
    }

    private static String nameIn(String word) {
        return word.split("=", 2)[0];
    }
}
