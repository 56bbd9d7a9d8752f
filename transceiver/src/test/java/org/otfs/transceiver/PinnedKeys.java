package org.otfs.transceiver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;

/** The JSON keys that a release has given stay. With {@code -Dotfs.pin=true} new ones are listed. */
public final class PinnedKeys {
    private static final Path FOLDER =
            Path.of(System.getProperty("otfs.root"), "transceiver/src/test/resources/compatibility/keys");

    private PinnedKeys() {}

    /** Takes the name of a list, and a result that fills every key in it. */
    public static void assertKept(String name, JsonNode result) throws IOException {
        Set<String> present = new TreeSet<>();
        addKeys("", result, present);
        Path list = FOLDER.resolve(name + ".txt");
        if (Boolean.getBoolean("otfs.pin")) {
            Set<String> all = new TreeSet<>(present);
            if (Files.exists(list)) {
                all.addAll(Files.readAllLines(list));
            }
            Files.writeString(list, String.join("\n", all) + "\n");
        }
        assertThat(present).as(name).containsAll(Files.readAllLines(list));
    }

    private static void addKeys(String prefix, JsonNode value, Set<String> keys) {
        if (value.isArray()) {
            value.forEach(entry -> addKeys(prefix + "[].", entry, keys));
        }
        value.forEachEntry((key, child) -> {
            keys.add(prefix + key);
            addKeys(prefix + key + (child.isArray() ? "" : "."), child, keys);
        });
    }
}
