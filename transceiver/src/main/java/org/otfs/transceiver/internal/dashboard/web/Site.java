package org.otfs.transceiver.internal.dashboard.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/** What stands behind the page. Any thread may call; an {@link IllegalArgumentException} is a refusal that the page shows. */
public interface Site {
    /** Bytes with their media type. */
    @SuppressWarnings("ArrayRecordComponent") // Only written out, never compared.
    record Body(String type, byte[] bytes) {}

    /** Returns the name of the page's own file. */
    default String indexFile() {
        return "index.html";
    }

    /** Returns what does not change during a run. */
    JsonNode setup();

    /** Returns the newest snapshot, as JSON. */
    byte[] state();

    /** Returns as much of the newest picture as has arrived. */
    Optional<Body> picture();

    void control(String name, JsonNode value);

    void send(byte[] message);
}
