package org.otfs.transceiver.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven through chromedriver's WebDriver port on loopback. Nothing is downloaded. */
final class Browser implements AutoCloseable {
    static final String END_KEY = "\ue010";
    static final String ESCAPE_KEY = "\ue00c";
    static final String ENTER_KEY = "\ue007";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage",
            "--disable-crash-reporter",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--window-size=1366,768");

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Path folder;
    private final Process driver;
    private String session = "";

    /** Skips the test where the browser is not installed, unless .ci/run requires it. */
    Browser(Path folder) throws IOException {
        boolean installed =
                onPath("chromium").isPresent() && onPath("chromedriver").isPresent();
        String advice = "the browser test needs chromium and chromedriver on the PATH";
        assertThat(installed || !"true".equals(System.getenv("OTFS_REQUIRE_ALL")))
                .as(advice)
                .isTrue();
        assumeTrue(installed, advice);
        this.folder = folder;
        ProcessBuilder command = new ProcessBuilder(onPath("chromedriver").orElseThrow(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("driver.log").toFile());
        // The test run's library path holds stand-ins for radios.
        command.environment().remove("LD_LIBRARY_PATH");
        command.environment().put("XDG_CONFIG_HOME", folder.toString());
        driver = command.start();
    }

    void open(URI page) throws Exception {
        Path log = folder.resolve("driver.log");
        Running.until(
                "chromedriver listens",
                () -> !driver.isAlive()
                        || STARTED.matcher(Files.readString(log)).find());
        Matcher started = STARTED.matcher(Files.readString(log));
        assertThat(started.find()).as(Files.readString(log)).isTrue();
        List<String> flags = new ArrayList<>(FLAGS);
        flags.add("--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        long patienceMillis = Running.PATIENCE.toMillis();
        Map<String, Object> wanted = Map.of(
                "goog:chromeOptions",
                        Map.of(
                                "binary",
                                onPath("chromium").orElseThrow(),
                                "args",
                                flags,
                                "browserStartupTimeout",
                                patienceMillis),
                "goog:loggingPrefs", Map.of("browser", "WARNING"),
                "timeouts", Map.of("script", patienceMillis));
        session = "http://127.0.0.1:" + started.group(1) + "/session";
        session += "/"
                + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                        .get("sessionId")
                        .asText();
        post("/url", Map.of("url", page.toString()));
    }

    JsonNode evaluate(String expression) throws Exception {
        return post("/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    String text(String selector) throws Exception {
        return evaluate("document.querySelector('" + selector + "').textContent")
                .asText();
    }

    void type(String selector, String keys) throws Exception {
        JsonNode element = post("/element", Map.of("using", "css selector", "value", selector));
        post("/element/" + element.elements().next().asText() + "/value", Map.of("text", keys));
    }

    /** Returns the console's warnings and errors since the last call. */
    JsonNode consoleMessages() throws Exception {
        return post("/se/log", Map.of("type", "browser"));
    }

    /** Ends the driver and every process that it started. */
    @Override
    public void close() {
        List<ProcessHandle> started = Stream.concat(driver.descendants(), Stream.of(driver.toHandle()))
                .toList();
        try {
            if (session.contains("/session/")) {
                HttpRequest quit = HttpRequest.newBuilder(URI.create(session))
                        .timeout(Running.PATIENCE)
                        .DELETE()
                        .build();
                client.sendAsync(quit, HttpResponse.BodyHandlers.discarding()).join();
            }
        } finally {
            started.forEach(ProcessHandle::destroyForcibly);
            driver.onExit().join();
        }
    }

    private JsonNode post(String path, Map<String, ?> body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(session + path))
                .timeout(Running.PATIENCE)
                .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)))
                .build();
        HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JSON.readTree(response.body()).get("value");
    }

    private static Optional<String> onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
    }
}
