package org.otfs.transceiver.internal.ber.campaign;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.ber.trial.FrameCount;
import org.otfs.transceiver.internal.text.UserText;

/** Reads one of the journal's files. */
final class JournalReader {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Function<String, Map<Long, FrameCount>> framesOfKey;
    private final Map<Integer, Map<Long, FrameCount>> points = new HashMap<>();
    private @Nullable String version;

    private JournalReader(Function<String, Map<Long, FrameCount>> framesOfKey) {
        this.framesOfKey = framesOfKey;
    }

    /** Adds the file's frames to their points' maps, and returns the release that wrote it, if it got that far. */
    static Optional<String> read(Path path, Function<String, Map<Long, FrameCount>> framesOfKey) throws IOException {
        JournalReader reader = new JournalReader(framesOfKey);
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8))) {
            String line = lines.readLine();
            for (int number = 1; line != null; number++) {
                String next = lines.readLine();
                String text = line.replace("\uFEFF", "").strip();
                // The last line may be cut short by a kill, or by a shard that is still writing it.
                if (!text.isEmpty() && !reader.take(text) && next != null) {
                    throw new IOException("line " + number + " is not what otfs ber wrote; remove the file to simulate"
                            + " its frames again");
                }
                line = next;
            }
        } catch (IOException e) {
            throw UserText.cannot("read", path.toString(), e);
        }
        return Optional.ofNullable(reader.version);
    }

    /** Tells whether the line made sense. */
    private boolean take(String text) throws IOException {
        JsonNode line;
        try {
            line = MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            return false;
        }
        if (version == null) {
            return takeHeader(line);
        }
        if (line.has("settings")) {
            points.put(
                    line.path("point").asInt(),
                    framesOfKey.apply(line.get("settings").asText()));
            return true;
        }
        Map<Long, FrameCount> frames = points.get(line.path("point").asInt(-1));
        List<Integer> bits = counts(line.path("bits"));
        List<Integer> errors = counts(line.path("errors"));
        if (frames == null
                || !line.path("frame").isIntegralNumber()
                || bits.isEmpty()
                || bits.size() != errors.size()) {
            return false;
        }
        frames.put(
                line.get("frame").asLong(),
                new FrameCount(
                        bits,
                        errors,
                        line.path("iterations").asDouble(),
                        line.path("taps").asDouble()));
        return true;
    }

    private boolean takeHeader(JsonNode line) throws IOException {
        if (!line.path("format").asText().equals(Journal.FORMAT)) {
            return false;
        }
        if (line.path("format_version").asInt() > Journal.FORMAT_VERSION) {
            throw new IOException("it has format " + line.get("format_version").asInt() + ", from a later otfs");
        }
        version = line.path("version").asText();
        return true;
    }

    /** Returns nothing unless every entry is a count. */
    private static List<Integer> counts(JsonNode array) {
        List<Integer> counts = new ArrayList<>();
        for (JsonNode entry : array) {
            if (!entry.isInt() || entry.asInt() < 0 || counts.size() == Topology.MAX_USERS) {
                return List.of();
            }
            counts.add(entry.asInt());
        }
        return counts;
    }
}
