package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.otfs.transceiver.Main;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;

/** One command line, run in this process. In it, {@code @} stands for the test's folder. */
record Run(int status, String out, String err) {
    static Run otfs(Path folder, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = on(new Terminal(InputStream.nullInputStream(), out, err), folder, line);
        return new Run(status, out.toString(Charset.defaultCharset()), err.toString(Charset.defaultCharset()));
    }

    static int on(Terminal terminal, Path folder, String line) {
        String[] words = Arrays.stream(line.split(" +", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        return Program.run(Main.class, terminal, words);
    }

    /** Runs a command that must succeed, and returns its JSON. */
    static JsonNode ok(Path folder, String line) throws IOException {
        Run run = otfs(folder, line + " --json");
        assertThat(run.status).as(run.err).isZero();
        return run.json();
    }

    static byte[] randomFile(Path file, int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        Files.write(file, bytes);
        return bytes;
    }

    JsonNode json() throws IOException {
        assertThat(out).hasLineCount(1);
        return new ObjectMapper().readTree(out);
    }
}
