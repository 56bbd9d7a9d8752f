package org.otfs.transceiver.internal.dashboard.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps other web sites out. A browser lets any of them send requests to a port on the user's machine. */
final class RequestGuard {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(?::\\d{1,5})?");
    private static final Set<String> LOOPBACK_NAMES = Set.of("localhost", "127.0.0.1", "[::1]");
    private static final String POLICY = "default-src 'self'; img-src 'self' blob:; object-src 'none'; base-uri 'none';"
            + " form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private final String ownName;

    RequestGuard(Address address) {
        ownName = address.host();
    }

    void check(Context request) {
        request.header("Content-Security-Policy", POLICY);
        request.header("X-Content-Type-Options", "nosniff");
        request.header("Cross-Origin-Resource-Policy", "same-origin");
        request.header("Cache-Control", "no-store");
        String host = Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
        if (!isOwn(host, request.req().getLocalAddr())) {
            throw new ForbiddenResponse("this is not the dashboard's host name: use the address that otfs printed");
        }
        String origin = request.header("Origin");
        if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
            throw new ForbiddenResponse("the dashboard answers only its own page");
        }
    }

    /** A foreign name that resolves to this machine would make a foreign page our origin. Any port will do: tunnels change it. */
    private boolean isOwn(String host, String localAddress) {
        Matcher parts = HOST.matcher(host);
        if (!parts.matches()) {
            return false;
        }
        String name = parts.group(1);
        try {
            // Both are literals, so nothing is looked up.
            InetAddress local = InetAddress.getByName(localAddress);
            return name.equals(ownName)
                    || name.equals(local.getHostAddress())
                    || (local.isLoopbackAddress() && LOOPBACK_NAMES.contains(name))
                    || (name.startsWith("[")
                            && name.contains(":")
                            && InetAddress.getByName(name).equals(local));
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
