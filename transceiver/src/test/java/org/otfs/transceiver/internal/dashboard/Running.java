package org.otfs.transceiver.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.Main;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;

/** A command with {@code --ui}, running in this process on a free loopback port until it is closed. */
final class Running implements AutoCloseable {
    /** Only a hang takes this long, however loaded the machine is. */
    static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final Pattern PRINTED = Pattern.compile("dashboard: (\\S+/)\\R");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Terminal terminal;
    private final CompletableFuture<Integer> status;
    final URI address;

    Running(String command) throws Exception {
        terminal = new Terminal(InputStream.nullInputStream(), out, err);
        String[] words = (command + " --ui 127.0.0.1:0 --no-warm-up --quiet --json").split(" ", -1);
        status = CompletableFuture.supplyAsync(
                () -> Program.run(Main.class, terminal, words), task -> new Thread(task).start());
        until(
                "the address is printed",
                () -> status.isDone() || PRINTED.matcher(errors()).find());
        Matcher printed = PRINTED.matcher(errors());
        assertThat(printed.find()).as(errors()).isTrue();
        address = URI.create(printed.group(1));
    }

    static void until(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime()).as("waiting until " + what).isPositive();
            Thread.sleep(50);
        }
    }

    HttpResponse<byte[]> get(String route) throws Exception {
        return client.send(request(route).build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    HttpResponse<String> post(String route, String type, byte[] body) throws Exception {
        HttpRequest request = request(route)
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> control(String json) throws Exception {
        return post("internal/control", "application/json", json.getBytes(StandardCharsets.UTF_8));
    }

    HttpResponse<String> send(byte[] message) throws Exception {
        return post("internal/message", "application/octet-stream", message);
    }

    JsonNode state() throws Exception {
        return new ObjectMapper().readTree(get("internal/state").body());
    }

    JsonNode stateWhen(String what, Predicate<JsonNode> condition) throws Exception {
        AtomicReference<JsonNode> last = new AtomicReference<>();
        until(what, () -> {
            last.set(state());
            return condition.test(last.get());
        });
        return last.get();
    }

    /** Stops the command as Ctrl-C does, and returns its result. */
    JsonNode stop() throws IOException {
        close();
        assertThat(status.join()).as(errors()).isZero();
        return new ObjectMapper().readTree(out.toByteArray());
    }

    @Override
    public void close() {
        terminal.requestStop();
        status.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    private HttpRequest.Builder request(String route) {
        return HttpRequest.newBuilder(address.resolve(route)).timeout(PATIENCE);
    }

    private String errors() {
        return err.toString(StandardCharsets.UTF_8);
    }
}
