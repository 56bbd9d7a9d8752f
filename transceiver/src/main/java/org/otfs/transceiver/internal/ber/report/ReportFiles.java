package org.otfs.transceiver.internal.ber.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.otfs.transceiver.internal.cli.Version;
import org.otfs.transceiver.internal.text.UserText;

/** Writes a report into a folder as JSON, CSV, PNG and SVG. */
public final class ReportFiles {
    private ReportFiles() {}

    /** The numbers come first, so that they survive a Java that cannot draw. */
    public static void write(Report report, Path folder) throws IOException {
        String json = ReportJson.of(report.command(), List.of(report)).toPrettyString() + "\n";
        replace(folder.resolve(report.name() + ".json"), json.getBytes(StandardCharsets.UTF_8));
        replace(folder.resolve(report.name() + ".csv"), csv(report).getBytes(StandardCharsets.UTF_8));
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try {
            Plot plot = new Plot(report);
            replace(folder.resolve(report.name() + ".png"), plot.png());
            replace(folder.resolve(report.name() + ".svg"), plot.svg());
        } catch (LinkageError | InternalError e) {
            throw new IOException(
                    "the numbers are in " + folder + ", but this Java cannot draw the plot: install fontconfig and a"
                            + " Java that is not headless, then run the command again",
                    e);
        }
    }

    /** The columns are the JSON's keys, but for the streams. */
    private static String csv(Report report) {
        StringBuilder text = new StringBuilder();
        for (Curve curve : report.curves()) {
            for (Curve.Measured point : curve.measured()) {
                ObjectNode row = ReportJson.point(report, curve, point)
                        .put("seed", report.seed())
                        .put("version", Version.number())
                        .put("format_version", ReportJson.FORMAT_VERSION);
                row.remove("streams");
                // The released columns keep their places.
                List.of("receiver", "weighted").forEach(key -> row.set(key, row.remove(key)));
                if (text.isEmpty()) {
                    text.append(row.propertyStream().map(Map.Entry::getKey).collect(Collectors.joining(",", "", "\n")));
                }
                text.append(row.valueStream().map(ReportFiles::cell).collect(Collectors.joining(",", "", "\n")));
            }
        }
        return text.toString();
    }

    private static String cell(JsonNode value) {
        if (value.isTextual()) {
            // A spreadsheet would run a file name such as =a.jar as a formula.
            String text = value.asText().replaceFirst("^(?=[=+@-])", "'");
            return '"' + text.replace("\"", "\"\"") + '"';
        }
        return value.isNull() ? "" : value.asText();
    }

    private static void replace(Path path, byte[] content) throws IOException {
        Path draft = path.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            Files.write(draft, content);
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw UserText.cannot("write", path.toString(), e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
