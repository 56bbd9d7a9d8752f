package org.otfs.transceiver.internal.ber.campaign;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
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
 * Keeps every simulated frame in a folder, so that none is simulated twice. It holds none of them in memory.
 *
 * <p>Each run appends to a file of its own, a line a frame. So shards can share a folder without locks, and a killed run
 * loses only the frames in hand.
 */
public final class Journal implements Closeable {
    static final String FORMAT = "otfs-ber-frames";
    static final int FORMAT_VERSION = 1;

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final @Nullable Path folder;
    private final List<JournalFile> files = new ArrayList<>();
    private final Map<String, Integer> numbersInFile = new HashMap<>();
    private final Set<String> otherVersions = new TreeSet<>();
    private @Nullable Writer file;
    private @Nullable JournalFile ownFile;

    private Journal(@Nullable Path folder) {
        this.folder = folder;
    }

    /** Returns a journal that keeps nothing, for a run without a folder. */
    public static Journal none() {
        return new Journal(null);
    }

    /** Reads what earlier runs and other shards left in a folder, which is made if need be. */
    public static Journal in(Path folder) throws IOException {
        Journal journal = new Journal(folder);
        List<Path> paths;
        try (Stream<Path> listing = Files.list(Files.createDirectories(folder))) {
            paths = listing.filter(path -> path.getFileName().toString().matches("frames-.*\\.jsonl"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw UserText.cannot("use the folder", folder.toString(), e);
        }
        for (Path path : paths) {
            JournalFile stored = new JournalFile(path);
            stored.scan();
            stored.version().ifPresent(journal.otherVersions::add);
            journal.files.add(stored);
        }
        journal.otherVersions.remove(Version.number());
        return journal;
    }

    /** Returns the other releases of the program that wrote frames into the folder. */
    public List<String> otherVersions() {
        return List.copyOf(otherVersions);
    }

    /** Returns a cursor on each place that holds frames of a point, those of this run included. */
    List<JournalFile.Cursor> framesOf(String key) throws IOException {
        if (ownFile != null) {
            ownFile.scan();
        }
        return files.stream().flatMap(stored -> stored.cursors(key)).toList();
    }

    void record(String key, long frame, FrameCount count) throws IOException {
        if (folder == null) {
            return;
        }
        try {
            if (file == null) {
                Path path = folder.resolve("frames-" + UUID.randomUUID() + ".jsonl");
                file = Files.newBufferedWriter(path, StandardOpenOption.CREATE_NEW);
                ownFile = new JournalFile(path);
                files.add(ownFile);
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
            line.setAll(MAPPER.<ObjectNode>valueToTree(count));
            if (count.weight() == 1) {
                line.remove("weight");
            }
            file.write(line + "\n");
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
