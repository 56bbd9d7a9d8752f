package org.otfs.transceiver.internal.cli;

import java.io.IOException;
import java.util.function.Supplier;
import picocli.CommandLine;

/** A mixin of the top command that has a say in the command line before it is run. */
public interface Launcher {
    /**
     * Runs a command line on {@code parser}, and returns the exit status.
     *
     * @param spareParsers makes parsers for a first look, since parsing changes a parser's commands
     */
    int launch(CommandLine parser, Supplier<CommandLine> spareParsers, String... args) throws IOException;
}
