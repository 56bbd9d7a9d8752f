package org.otfs.transceiver;

import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code otfs} program. */
@Command(
        name = "otfs",
        description = "A real-time OTFS software-defined radio.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        subcommands = {
            // One command a line, in the order of the help.
        })
public final class Main {
    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        Program.runAndExit(new Main(), args);
    }
}
