package org.otfs.transceiver.internal.measure;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.otfs.transceiver.internal.text.UserText;

/** Rows under fixed columns, as CSV or as JSON Lines. Every row starts with the format's version. */
final class Table implements Closeable {
    static final int VERSION = 1;

    private final String name;
    private final Writer out;
    private final boolean json;
    private final List<String> columns;
    private final StringBuilder row = new StringBuilder();
    private int column;

    Table(String name, OutputStream out, List<String> columns) throws IOException {
        this.name = name;
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        this.columns = columns;
        json = name.matches("(?is).*\\.(jsonl|ndjson|json)");
        if (!json) {
            this.out.write("version," + String.join(",", columns) + "\n");
        }
    }

    /** Creates or replaces a file, whose ending picks the format. */
    static Table create(String name, List<String> columns) throws IOException {
        try {
            return new Table(name, Files.newOutputStream(Path.of(name)), columns);
        } catch (IOException e) {
            throw UserText.cannot("write", name, e);
        }
    }

    String name() {
        return name;
    }

    Table whole(long value) {
        nextCell().append(value);
        return this;
    }

    /** A value that is not finite was not measured, and is left empty. */
    Table number(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return empty();
        }
        nextCell()
                .append(BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                        .toPlainString());
        return this;
    }

    /** Takes only the program's own words, which need no escaping. Nothing from the air goes into a table as text. */
    Table word(String word) {
        nextCell().append(json ? '"' + word + '"' : word);
        return this;
    }

    Table empty() {
        nextCell().append(json ? "null" : "");
        return this;
    }

    void endRow() throws IOException {
        out.append(row.append(json ? "}\n" : "\n"));
        row.setLength(0);
        column = 0;
    }

    void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private StringBuilder nextCell() {
        if (column == 0) {
            row.append(json ? "{\"version\":" : "").append(VERSION);
        }
        String key = columns.get(column++);
        return json ? row.append(",\"").append(key).append("\":") : row.append(',');
    }
}
