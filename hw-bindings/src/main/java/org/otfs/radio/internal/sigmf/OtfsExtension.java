package org.otfs.radio.internal.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otfs.radio.internal.text.Messages;

/** The {@code otfs} namespace of SigMF, which docs/otfs.sigmf-ext.md specifies. */
public final class OtfsExtension {
    static final String NAME = "otfs";
    static final String CARRIER_OFFSET = "otfs:carrier_offset";
    static final String UNKNOWN_GAP = "otfs:unknown_gap";
    static final String SEQUENCE = "otfs:sequence";
    static final String SNR = "otfs:snr";

    private static final String SETTINGS = "otfs:settings";
    private static final String VERSION = "otfs:version";
    private static final int CURRENT_VERSION = 1;

    private OtfsExtension() {}

    /**
     * Returns the settings stored in the recording at {@code path}, by option name in lower case and without dashes in
     * front. Any other kind of file has none, and is not opened. Whoever wrote the file chose the keys, so a caller
     * applies only those that describe a signal.
     */
    public static Map<String, String> readSettings(String path) throws IOException {
        Optional<SigmfPath> recording = SigmfPath.parse(path).filter(sigmf -> !sigmf.isDataAlone());
        return recording.isEmpty()
                ? Map.of()
                : settingsIn(StoredRecording.at(recording.get()).readMetadata().global());
    }

    static Map<String, String> settingsIn(Fields global) throws IOException {
        long version = global.count(VERSION, CURRENT_VERSION);
        if (version > CURRENT_VERSION) {
            throw global.refusal("has " + VERSION + " " + version + ", which needs a later release than this one");
        }
        Map<String, String> settings = new TreeMap<>();
        Optional<JsonNode> stored = global.get(SETTINGS, "an object", JsonNode::isObject);
        if (stored.isPresent()) {
            for (Map.Entry<String, JsonNode> setting : stored.get().properties()) {
                if (setting.getValue().isContainerNode() || setting.getValue().isNull()) {
                    throw global.refusal(
                            "has the setting " + Messages.quoted(setting.getKey()) + ", which must be a string");
                }
                settings.put(setting.getKey(), setting.getValue().asText().strip());
            }
        }
        return settings;
    }

    static void addTo(ObjectNode global, Map<String, String> settings, double carrierOffsetHz) {
        global.putArray("core:extensions")
                .addObject()
                .put("name", NAME)
                .put("version", "1.0.0")
                .put("optional", true);
        global.put(VERSION, CURRENT_VERSION);
        if (carrierOffsetHz != 0) {
            global.put(CARRIER_OFFSET, carrierOffsetHz);
        }
        ObjectNode stored = global.putObject(SETTINGS);
        new TreeMap<>(settings).forEach(stored::put);
    }
}
