package org.otfs.transceiver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;
import picocli.AutoComplete;

/** Run by the build, to write the archive's completion script for bash and zsh. */
final class CompletionScript {
    private CompletionScript() {}

    public static void main(String[] args) throws IOException {
        Terminal terminal = new Terminal(System.in, System.out, System.err);
        Files.writeString(Path.of(args[0]), AutoComplete.bash("otfs", Program.commandLine(Main.class, terminal)));
    }
}
