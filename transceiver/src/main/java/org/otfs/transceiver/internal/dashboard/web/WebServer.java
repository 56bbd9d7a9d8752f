package org.otfs.transceiver.internal.dashboard.web;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.text.UserText;

/**
 * Serves the page. The page asks for each snapshot when it has drawn the last, so nothing queues up for a slow client,
 * and one that stops reading holds only a thread of this server, until it times out.
 */
public final class WebServer implements Closeable {
    public static final int MOST_BODY_BYTES = 1 << 20;

    private static final int MOST_THREADS = 32;
    private static final long IDLE_MILLIS = 10_000;
    private static final long TURN_MILLIS = 10;
    private static final String PAGE = "/org/otfs/transceiver/internal/dashboard/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Pattern FILE_NAME = Pattern.compile("[\\w-]+(?:\\.esm|\\.min)?\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");
    private static final String JSON_TYPE = "application/json";
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Address address;
    private final ServerSocketChannel socket;
    private final Object turn = new Object();
    private @Nullable Javalin server;

    /** Takes the port at once, so that a busy one is known before anything else starts. */
    public WebServer(Address wanted) throws IOException {
        InetSocketAddress local = new InetSocketAddress(wanted.host(), wanted.port());
        if (local.isUnresolved()) {
            throw new IllegalArgumentException("--ui names the unknown host " + UserText.quoted(wanted.host()));
        }
        socket = ServerSocketChannel.open();
        try {
            socket.bind(local);
        } catch (IOException e) {
            socket.close();
            throw UserText.cannot("serve the dashboard on", wanted.toString(), e);
        }
        address = new Address(wanted.host(), socket.socket().getLocalPort());
    }

    private String url() {
        boolean everywhere = socket.socket().getInetAddress().isAnyLocalAddress();
        return "http://" + (everywhere ? new Address(Address.USUAL.host(), address.port()) : address) + "/";
    }

    /** Starts to serve, and prints the address. */
    public void start(Site site, PrintWriter err) {
        server = Javalin.start(config -> {
            configure(config);
            route(config.routes, site);
        });
        err.println("dashboard: " + url());
        if (!socket.socket().getInetAddress().isLoopbackAddress()) {
            err.println("warning: the dashboard has no password, and anyone who can reach this port can use it");
        }
    }

    @Override
    public void close() throws IOException {
        try (socket) {
            if (server != null) {
                server.stop();
            }
        }
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.http.maxRequestSize = MOST_BODY_BYTES;
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 4);
        threads.setName("otfs-web");
        threads.setDaemon(true);
        config.jetty.threadPool = threads;
        config.jetty.addConnector(this::connector);
    }

    private ServerConnector connector(Server jetty, HttpConfiguration http) {
        ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
        connector.setIdleTimeout(IDLE_MILLIS);
        try {
            connector.open(socket);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return connector;
    }

    private void route(RoutesConfig routes, Site site) {
        routes.before(new RequestGuard(address)::check);
        routes.get("/", request -> sendFile(request, site.indexFile()));
        routes.get("/page/{name}", request -> sendFile(request, request.pathParam("name")));
        routes.get(
                "/internal/setup",
                request -> request.contentType(JSON_TYPE).result(JSON.writeValueAsBytes(site.setup())));
        routes.get("/internal/state", request -> sendState(request, site));
        routes.get(
                "/internal/picture",
                request -> site.picture()
                        .ifPresentOrElse(
                                picture -> request.contentType(picture.type()).result(picture.bytes()),
                                () -> request.status(HttpStatus.NO_CONTENT)));
        routes.post("/internal/control", request -> control(request, site));
        routes.post("/internal/message", request -> site.send(body(request, "application/octet-stream")));
        routes.exception(IllegalArgumentException.class, (e, request) -> refuse(request, 400, e));
        routes.exception(HttpResponseException.class, (e, request) -> refuse(request, e.getStatus(), e));
    }

    /** A client that asks without reading would keep a core busy until its socket is full, so answers take turns. */
    private void sendState(Context request, Site site) throws InterruptedException {
        synchronized (turn) {
            Thread.sleep(TURN_MILLIS);
        }
        request.contentType(JSON_TYPE).result(site.state());
    }

    private static void control(Context request, Site site) {
        JsonNode change;
        try {
            change = JSON.readTree(body(request, JSON_TYPE));
        } catch (IOException e) {
            throw new IllegalArgumentException("a control is sent as JSON", e);
        }
        if (!change.isObject() || change.size() != 1) {
            throw new IllegalArgumentException("a control is one name with its value");
        }
        String name = change.fieldNames().next();
        site.control(name, change.get(name));
    }

    /** Neither type can come from a plain form, or from another site without asking first. */
    private static byte[] body(Context request, String type) {
        if (!Objects.requireNonNullElse(request.contentType(), "").startsWith(type)) {
            throw new HttpResponseException(HttpStatus.UNSUPPORTED_MEDIA_TYPE.getCode(), "the body must be " + type);
        }
        return request.bodyAsBytes();
    }

    private static void sendFile(Context request, String name) throws IOException {
        Matcher parts = FILE_NAME.matcher(name);
        String folder = name.startsWith("uPlot.") ? UPLOT : PAGE;
        try (InputStream file = parts.matches() ? WebServer.class.getResourceAsStream(folder + name) : null) {
            if (file == null) {
                throw new NotFoundResponse();
            }
            request.contentType(Objects.requireNonNull(TYPES.get(parts.group(1))))
                    .result(file.readAllBytes());
        }
    }

    private static void refuse(Context request, int status, Exception cause) {
        request.status(status)
                .contentType("text/plain; charset=utf-8")
                .result(Objects.requireNonNullElse(cause.getMessage(), "refused"));
    }
}
