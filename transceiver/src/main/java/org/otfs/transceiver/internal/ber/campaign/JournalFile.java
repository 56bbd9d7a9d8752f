package org.otfs.transceiver.internal.ber.campaign;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.ber.trial.FrameCount;
import org.otfs.transceiver.internal.text.UserText;

/** One of the journal's files. It remembers where each point's frames are, and reads them again when they are wanted. */
final class JournalFile {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final String LINE_START = "{\"point\":";

    /** The file is open only while a batch is read, since many points may be part-way through many files. */
    private static final int BATCH_FRAMES = 64;

    private final Path path;
    private final List<Section> sections = new ArrayList<>();
    private final Map<Integer, Section> sectionOfPoint = new HashMap<>();
    private @Nullable String version;
    private long scannedBytes;
    private long scannedLines;

    private record NumberedFrame(int point, long number, FrameCount count) {}

    /** The bytes that hold one point's frames, among those of other points. */
    private static final class Section {
        final String key;
        final int point;
        final long start;
        long end;
        long highestFrame = -1;

        /** Threads finish out of order: a frame may follow one whose number is higher by this much. */
        long disorder;

        Section(String key, int point, long start) {
            this.key = key;
            this.point = point;
            this.start = start;
        }
    }

    JournalFile(Path path) {
        this.path = path;
    }

    /** Checks the lines that were added since the last call, and notes where their frames are. */
    void scan() throws IOException {
        try (LineReader lines = new LineReader(path, scannedBytes)) {
            while (lines.hasNext()) {
                String text = lines.next();
                scannedBytes = lines.offset();
                scannedLines++;
                // The last line may be cut short by a kill, or by a shard that is still writing it.
                if (!text.isEmpty() && !note(parse(text)) && lines.hasNext()) {
                    throw new IOException("line " + scannedLines
                            + " is not what otfs ber wrote; remove the file to simulate" + " its frames again");
                }
            }
        } catch (IOException e) {
            throw UserText.cannot("read", path.toString(), e);
        }
    }

    /** Returns the release that wrote the file, if it got that far. */
    Optional<String> version() {
        return Optional.ofNullable(version);
    }

    Stream<Cursor> cursors(String key) {
        return sections.stream().filter(section -> section.key.equals(key)).map(Cursor::new);
    }

    /** Goes once through a section, holding only the frames that it has had to read ahead. */
    final class Cursor {
        private final Section section;
        private final NavigableMap<Long, FrameCount> ahead = new TreeMap<>();
        private long offset;
        private long highestRead = -1;

        private Cursor(Section section) {
            this.section = section;
            offset = section.start;
        }

        /** Returns a frame if the section has it. The numbers asked for must not fall. */
        @Nullable
        FrameCount find(long frame) throws IOException {
            while (offset < section.end && highestRead - section.disorder <= frame) {
                ahead.headMap(frame).clear();
                readBatch();
            }
            return ahead.get(frame);
        }

        private void readBatch() throws IOException {
            String ownStart = LINE_START + section.point + ",";
            try (LineReader lines = new LineReader(path, offset)) {
                for (int read = 0; read < BATCH_FRAMES && offset < section.end; offset = lines.offset()) {
                    if (!lines.hasNext()) {
                        throw new IOException("another program has cut it short");
                    }
                    String text = lines.next();
                    // Each point passes over the lines of all others, which is quick only if they are not parsed.
                    boolean isOfOtherPoint =
                            text.startsWith(LINE_START) && !text.startsWith(ownStart) && !text.contains(" ");
                    NumberedFrame frame = isOfOtherPoint ? null : frameIn(parse(text));
                    if (frame != null && frame.point == section.point) {
                        ahead.put(frame.number, frame.count);
                        highestRead = Math.max(highestRead, frame.number);
                        read++;
                    }
                }
            } catch (IOException e) {
                throw UserText.cannot("read", path.toString(), e);
            }
        }
    }

    /** Tells whether the line made sense. */
    private boolean note(JsonNode line) throws IOException {
        if (version == null) {
            return noteHeader(line);
        }
        if (line.has("settings")) {
            Section section = new Section(
                    line.get("settings").asText(), line.path("point").asInt(), scannedBytes);
            sections.add(section);
            sectionOfPoint.put(section.point, section);
            return true;
        }
        NumberedFrame frame = frameIn(line);
        Section section = frame == null ? null : sectionOfPoint.get(frame.point);
        if (frame == null || section == null) {
            return false;
        }
        section.end = scannedBytes;
        section.highestFrame = Math.max(section.highestFrame, frame.number);
        section.disorder = Math.max(section.disorder, section.highestFrame - frame.number);
        return true;
    }

    private boolean noteHeader(JsonNode line) throws IOException {
        if (!line.path("format").asText().equals(Journal.FORMAT)) {
            return false;
        }
        if (line.path("format_version").asInt() > Journal.FORMAT_VERSION) {
            throw new IOException("it has format " + line.get("format_version").asInt() + ", from a later otfs");
        }
        version = line.path("version").asText();
        return true;
    }

    private static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            return MAPPER.missingNode();
        }
    }

    private static @Nullable NumberedFrame frameIn(JsonNode line) {
        List<Integer> bits = counts(line.path("bits"));
        List<Integer> errors = counts(line.path("errors"));
        if (!line.path("frame").isIntegralNumber() || bits.isEmpty() || bits.size() != errors.size()) {
            return null;
        }
        double weight = line.has("weight") ? line.get("weight").asDouble(Double.NaN) : 1;
        if (!(weight > 0 && Double.isFinite(weight))) {
            return null;
        }
        FrameCount count = new FrameCount(
                bits,
                errors,
                line.path("iterations").asDouble(),
                line.path("taps").asDouble(),
                weight);
        return new NumberedFrame(line.path("point").asInt(-1), line.get("frame").asLong(), count);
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
