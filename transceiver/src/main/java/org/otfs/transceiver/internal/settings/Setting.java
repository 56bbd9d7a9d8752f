package org.otfs.transceiver.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;

/**
 * One option's value, and where it was set.
 *
 * @param key the option's name without its leading dashes
 * @param values as they would be typed; several for a list
 */
record Setting(String key, List<String> values, String origin) {
    static String keyOf(OptionSpec option) {
        return option.longestName().substring(2);
    }

    /** Returns the command-line words that set this. A list repeats an option that may be repeated. */
    List<String> words(OptionSpec option) {
        String name = option.longestName();
        String joined = String.join(",", values);
        boolean mayStandAlone = option.arity().min() == 0;
        if (values.isEmpty() || (mayStandAlone && joined.equalsIgnoreCase("false"))) {
            return List.of();
        }
        if (mayStandAlone && joined.equalsIgnoreCase("true")) {
            return List.of(name);
        }
        if (option.typeInfo().isBoolean()) {
            throw new IllegalArgumentException(origin + ": " + key + " takes true or false");
        }
        return (option.isMultiValue() ? values : List.of(joined))
                .stream().map(value -> name + "=" + value).toList();
    }

    /** Tells whether an error line names this option, or quotes its value. */
    boolean isNamedIn(String message) {
        String lowerCase = message.toLowerCase(Locale.ROOT);
        return Pattern.compile("--" + Pattern.quote(key) + "(?![\\w-])")
                        .matcher(message)
                        .find()
                || values.stream().anyMatch(value -> lowerCase.contains("'" + value.toLowerCase(Locale.ROOT) + "'"));
    }
}
