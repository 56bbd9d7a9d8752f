package org.otfs.transceiver.internal.dashboard.web;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.text.UserText;

/**
 * Where the page is served.
 *
 * @param host as the user wrote it, with an IPv6 address in brackets
 * @param port 0 for any free one
 */
public record Address(String host, int port) {
    public static final Address USUAL = new Address("127.0.0.1", 8080);

    private static final Pattern FORM = Pattern.compile("(?:(\\[[0-9a-f:.]+]|[a-z0-9._-]*):)?(\\d{1,5})");

    /** Reads HOST:PORT, or a port alone for loopback. */
    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
            throw new IllegalArgumentException(
                    "--ui takes HOST:PORT or a port, such as 127.0.0.1:8080, not " + UserText.quoted(text));
        }
        String host = Objects.requireNonNullElse(parts.group(1), "");
        return new Address(host.isEmpty() ? USUAL.host : host, Integer.parseInt(parts.group(2)));
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
