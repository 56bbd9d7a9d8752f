package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.options.IdleOptions;
import org.otfs.transceiver.internal.report.Results;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which files a command may replace, and how it prints its results. */
class OutputOptions {
    final Terminal terminal;

    @Option(names = "--overwrite", description = "Replace an existing SigMF recording.")
    private boolean overwrite;

    @Option(names = "--json", description = "Print the results as one JSON object.")
    private boolean json;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    OutputOptions(Terminal terminal) {
        this.terminal = terminal;
    }

    /** A SigMF recording is kept unless the user says otherwise: it may be a measurement. */
    boolean mayReplace(String file) {
        return overwrite || !Recordings.isSigmf(file);
    }

    /** Prints to standard output, unless one of the command's {@code outputs} has taken that. */
    void print(Results results, List<String> outputs) throws IOException {
        IdleOptions.of(Objects.requireNonNull(command)).forEach(results::warn);
        results.print(terminal, json, outputs.stream().anyMatch(FileNames::isStandardOutput));
    }
}
