package org.otfs.transceiver.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;

/** One run of {@code otfs ber} in this process. */
record BerRun(int status, String out, String err) {
    /** Takes options between spaces, then any that may hold a space. */
    static BerRun of(String options, Object... more) {
        return watched(terminal -> {}, options, more);
    }

    static BerRun watched(Consumer<Terminal> watcher, String options, Object... more) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err);
        watcher.accept(terminal);
        String[] args = Stream.concat(Arrays.stream(options.strip().split(" +", -1)), Arrays.stream(more))
                .map(Object::toString)
                .toArray(String[]::new);
        int status = Program.run(BerCommand.class, terminal, args);
        return new BerRun(status, out.toString(Charset.defaultCharset()), err.toString(Charset.defaultCharset()));
    }

    static JsonNode firstPoint(String options, Object... more) throws IOException {
        return of("--json " + options, more).json().get("points").get(0);
    }

    static double ber(String options) throws IOException {
        return firstPoint(options).get("ber").asDouble();
    }

    JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }
}
