package org.otfs.radio.internal.zmq;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.radio.internal.text.Messages;

/** The addresses in {@code tx=ADDRESS,rx=ADDRESS}, each as {@code tcp://HOST:PORT}. */
record ZmqAddresses(Optional<String> tx, Optional<String> rx) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_PORT = 65_535;
    private static final Pattern ADDRESS =
            Pattern.compile("(?i)(?:tcp://)?(?:([\\w.-]*|\\*|\\[[0-9a-f:.]+]):)?(\\d{1,5})");

    static ZmqAddresses parse(String args) {
        Map<String, String> addresses = new HashMap<>();
        for (String part : args.split(",", -1)) {
            String[] keyAndValue = part.split("=", 2);
            String key = keyAndValue[0].strip().toLowerCase(Locale.ROOT);
            if (keyAndValue.length != 2 || !key.matches("tx|rx") || addresses.containsKey(key)) {
                throw new IllegalArgumentException(
                        "zmq: takes tx=ADDRESS, rx=ADDRESS or both, as in zmq:tx=tcp://127.0.0.1:5555, not "
                                + Messages.quoted(args));
            }
            addresses.put(key, complete(key, keyAndValue[1].strip()));
        }
        return new ZmqAddresses(Optional.ofNullable(addresses.get("tx")), Optional.ofNullable(addresses.get("rx")));
    }

    private static String complete(String key, String address) {
        Matcher parts = ADDRESS.matcher(address);
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("the zmq address " + Messages.quoted(address)
                    + " must be tcp://HOST:PORT, HOST:PORT or PORT, with a port from 1 to " + MAX_PORT);
        }
        String host = parts.group(1) == null || parts.group(1).isEmpty() ? LOOPBACK : parts.group(1);
        if (host.equals("*") && key.equals("rx")) {
            throw new IllegalArgumentException("zmq's rx connects, so it needs the sender's host in place of *");
        }
        return "tcp://" + host + ":" + port;
    }
}
