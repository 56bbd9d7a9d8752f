package org.otfs.transceiver.internal.options;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tells which options of a group were typed or stored, so that a command can refuse those that cannot act. */
public final class GivenOptions {
    private GivenOptions() {}

    /** Returns the names of those in the group with this heading, or in a group within it. */
    public static List<String> under(String heading, @Nullable CommandSpec command) {
        return Objects.requireNonNull(command).commandLine().getParseResult().matchedOptions().stream()
                .filter(option -> isUnder(heading, option.group()))
                .map(OptionSpec::longestName)
                .toList();
    }

    private static boolean isUnder(String heading, @Nullable ArgGroupSpec group) {
        return group != null && (heading.equals(group.heading()) || isUnder(heading, group.parentGroup()));
    }
}
