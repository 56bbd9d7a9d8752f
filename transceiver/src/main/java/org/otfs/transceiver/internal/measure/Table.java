package org.otfs.transceiver.internal.measure;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.files.UserFiles;

/** Rows under fixed columns, as CSV or as JSON Lines. Every row starts with the format's version. */
final class Table implements Closeable {
    static final int VERSION = 1;

    private static final CSVFormat CSV =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final ObjectWriter JSON =
            new ObjectMapper().writer().with(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

    /** Turns one entry into rows. */
    interface Rows<E> {
        void write(E entry, Table table) throws IOException;
    }

    private final String name;
    private final Writer out;
    private final boolean json;
    private final List<String> columns;
    private final Map<String, @Nullable Object> row = new LinkedHashMap<>();
    private boolean begun;

    Table(String name, OutputStream out, List<String> columns) {
        this.name = name;
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        this.columns = columns;
        json = name.matches("(?is).*\\.(jsonl|ndjson|json)");
    }

    /** The file's ending picks the format. What it holds stays until there is a row to put in its place. */
    static Table create(String name, List<String> columns) throws IOException {
        Path file = Path.of(name);
        Table table = new Table(name, UserFiles.replace(file), columns);
        if (!UserFiles.hasContent(file)) {
            table.begin();
        }
        return table;
    }

    /** Hands the table to a thread of its own, which closes it. */
    <E> BackgroundWriter<E> inBackground(Rows<E> rows, Supplier<E> newEntry, int entries, boolean live) {
        BackgroundWriter.EntrySink<E> sink = new BackgroundWriter.EntrySink<>() {
            @Override
            public void write(E entry) throws IOException {
                rows.write(entry, Table.this);
            }

            @Override
            public void flush() throws IOException {
                out.flush();
            }

            @Override
            public void close() throws IOException {
                Table.this.close();
            }
        };
        return new BackgroundWriter<>(name, sink, newEntry, entries, live);
    }

    Table whole(long value) {
        return cell(value);
    }

    /** A value that is not finite was not measured, and is left empty. */
    Table number(double value, int decimals) {
        return cell(
                Double.isFinite(value)
                        ? BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                        : null);
    }

    /** Takes only the program's own words: a spreadsheet would run a formula from the air. */
    Table word(String word) {
        return cell(word);
    }

    Table empty() {
        return cell(null);
    }

    void endRow() throws IOException {
        begin();
        if (json) {
            out.append(JSON.writeValueAsString(row)).append('\n');
        } else {
            CSV.printRecord(
                    out,
                    row.values().stream()
                            .map(value -> value instanceof BigDecimal number ? number.toPlainString() : value)
                            .toArray());
        }
        row.clear();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void begin() throws IOException {
        if (!begun && !json) {
            CSV.printRecord(
                    out, Stream.concat(Stream.of("version"), columns.stream()).toArray());
        }
        begun = true;
    }

    private Table cell(@Nullable Object value) {
        row.putIfAbsent("version", VERSION);
        row.put(columns.get(row.size() - 1), value);
        return this;
    }
}
