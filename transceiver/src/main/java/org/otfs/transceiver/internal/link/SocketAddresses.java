package org.otfs.transceiver.internal.link;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.text.UserText;

/** Reads {@code 7000}, {@code 127.0.0.1:7000} or {@code [::1]:7000}. A port alone is on loopback. */
final class SocketAddresses {
    private static final Pattern FORM = Pattern.compile("(?:(\\[[^\\]]+]|[^:\\[\\]]*):)?(\\d{1,5})");
    private static final int HIGHEST_PORT = 0xFFFF;

    private SocketAddresses() {}

    static InetSocketAddress parse(String option, String text) {
        Matcher parts = FORM.matcher(text.strip());
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > HIGHEST_PORT) {
            throw new IllegalArgumentException(option
                    + " takes a port from 1 to 65535, alone or as in 127.0.0.1:7000, not " + UserText.quoted(text));
        }
        String host = parts.group(1);
        try {
            return new InetSocketAddress(
                    host == null || host.isEmpty()
                            ? InetAddress.getLoopbackAddress()
                            : InetAddress.getAllByName(host)[0],
                    port);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(option + " names an unknown host, " + UserText.quoted(host), e);
        }
    }
}
