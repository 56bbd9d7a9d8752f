package org.otfs.transceiver.internal.ber.campaign;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.ber.trial.FrameCount;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Version;
import org.otfs.transceiver.internal.text.UserText;

/**
 * Every frame that has been simulated, so that none is simulated twice. With a folder, it is also kept on disk.
 *
 * <p>Each run appends to a file of its own, a line a frame. So shards can share a folder without locks, and a killed run
 * loses only the frames in hand.
 */
public final class Journal implements Closeable {
    static final String FORMAT = "otfs-ber-frames";
    static final int FORMAT_VERSION = 1;

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final @Nullable Path folder;
    private final Map<String, Map<Long, FrameCount>> frames = new HashMap<>();
    private final Map<String, Integer> numbersInFile = new HashMap<>();
    private final Set<String> otherVersions = new TreeSet<>();
    private @Nullable Writer file;

    private Journal(@Nullable Path folder) {
        this.folder = folder;
    }

    public static Journal inMemory() {
        return new Journal(null);
    }

    /** Reads what earlier runs and other shards left in a folder, which is made if need be. */
    public static Journal in(Path folder) throws IOException {
        Journal journal = new Journal(folder);
        List<Path> files;
        try (Stream<Path> listing = Files.list(Files.createDirectories(folder))) {
            files = listing.filter(path -> path.getFileName().toString().matches("frames-.*\\.jsonl"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw UserText.cannot("use the folder", folder.toString(), e);
        }
        for (Path path : files) {
            JournalReader.read(path, journal::framesOf).ifPresent(journal.otherVersions::add);
        }
        journal.otherVersions.remove(Version.number());
        return journal;
    }

    /** Returns the other releases of the program that wrote frames into the folder. */
    public List<String> otherVersions() {
        return List.copyOf(otherVersions);
    }

    /** Returns a point's frames by number. The map grows as frames are recorded. */
    Map<Long, FrameCount> framesOf(String key) {
        return frames.computeIfAbsent(key, unused -> new HashMap<>());
    }

    void record(String key, long frame, FrameCount count) throws IOException {
        framesOf(key).put(frame, count);
        if (folder == null) {
            return;
        }
        try {
            if (file == null) {
                Path path = folder.resolve("frames-" + UUID.randomUUID() + ".jsonl");
                file = Files.newBufferedWriter(path, StandardOpenOption.CREATE_NEW);
                file.write(Json.object()
                                .put("format", FORMAT)
                                .put("format_version", FORMAT_VERSION)
                                .put("version", Version.number())
                        + "\n");
            }
            if (numbersInFile.putIfAbsent(key, numbersInFile.size()) == null) {
                file.write(Json.object().put("point", numbersInFile.get(key)).put("settings", key) + "\n");
            }
            ObjectNode line = Json.object().put("point", numbersInFile.get(key)).put("frame", frame);
            file.write(line.setAll(MAPPER.<ObjectNode>valueToTree(count)) + "\n");
            file.flush();
        } catch (IOException e) {
            throw UserText.cannot("write the finished frames to", folder.toString(), e);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
