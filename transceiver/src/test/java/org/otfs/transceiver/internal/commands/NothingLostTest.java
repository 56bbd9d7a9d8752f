package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.transceiver.internal.cli.Terminal;

/** An existing file is replaced only by a run that has something to put in it. */
@Timeout(120)
class NothingLostTest {
    /** Longer than anything that replaces it, so that a remnant would show. */
    private static final String OLD = "precious\n".repeat(50_000);

    @TempDir
    Path folder;

    @BeforeEach
    void makeInputs() throws IOException {
        Files.createFile(folder.resolve("empty.cf32"));
        Files.write(folder.resolve("silence.cf32"), new byte[80_000]);
        Run.randomFile(folder.resolve("data.bin"), 300);
        Run.ok(folder, "tx --in @data.bin --stream-id 1 --radio file:@signal.cf32");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rx --radio file:@INPUT.cf32 --out @x.bin                | silence | x.bin
            rx --radio file:@INPUT.cf32 --log @x.csv                | silence | x.csv
            rx --radio file:@INPUT.cf32 --paths @x.jsonl            | silence | x.jsonl
            rx --radio file:@INPUT.cf32 --record @x --overwrite     | empty   | x.sigmf-data x.sigmf-meta
            channel --in @INPUT.cf32 --out @x.cs8                   | empty   | x.cs8
            channel --in @INPUT.cf32 --out @x.wav                   | empty   | x.wav
            channel --in @INPUT.cf32 --out @x.sigmf-meta --overwrite | empty  | x.sigmf-data x.sigmf-meta
            channel --in @INPUT.cf32 --out @x.sigmf --overwrite     | empty   | x.sigmf
            """)
    void anOutputIsKeptUntilThereIsSomethingToReplaceIt(String command, String nothing, String names)
            throws IOException {
        List<Path> outputs =
                Arrays.stream(names.split(" ")).map(folder::resolve).toList();
        Run.ok(folder, command.replace("INPUT", "signal"));
        long freshBytes = Files.size(outputs.get(0));
        for (Path output : outputs) {
            Files.writeString(output, OLD);
        }

        Run idle = Run.otfs(folder, command.replace("INPUT", nothing));
        assertThat(idle.status()).as(idle.err()).isEqualTo(names.equals("x.bin") ? 3 : 0);
        assertThat(outputs).allSatisfy(output -> assertThat(output).hasContent(OLD));

        Run.ok(folder, command.replace("INPUT", "signal"));
        assertThat(outputs.get(0)).hasSize(freshBytes);
        assertThat(outputs)
                .allSatisfy(output ->
                        assertThat(output).content(StandardCharsets.ISO_8859_1).doesNotContain("precious"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tx --in @data.bin --radio file:@x.cf32",
                "loopback --unpaced --snr -30 --seconds 5ms --out @x.cf32"
            })
    void aRunThatIsStoppedAtOnceKeepsItsOutput(String command) throws IOException {
        Path output = Files.writeString(folder.resolve("x.cf32"), OLD);
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        terminal.requestStop();
        assertThat(Run.on(terminal, folder, command)).isIn(0, 3);
        assertThat(output).hasContent(OLD);
    }

    @Test
    void anEmptyFileThatArrivesIsSomething() throws IOException {
        Path output = Files.writeString(folder.resolve("x.bin"), OLD);
        Run.ok(folder, "loopback --unpaced --in @empty.cf32 --out @x.bin");
        assertThat(output).isEmptyFile();
    }
}
