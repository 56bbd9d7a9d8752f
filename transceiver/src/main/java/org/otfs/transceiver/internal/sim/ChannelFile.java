package org.otfs.transceiver.internal.sim;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelTap;
import org.otfs.dsp.channel.ChannelTap.Fading;
import org.otfs.transceiver.internal.text.TextFiles;
import org.otfs.transceiver.internal.text.UserText;

/**
 * Reads a list of paths from JSON Lines, or from CSV as a spreadsheet in any country saves it. docs/channels.md gives
 * the columns.
 */
public final class ChannelFile {
    private static final int MAX_BYTES = 16 << 20;
    private static final int START_BYTES = 1 << 18;
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                    DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);
    private static final CSVFormat FORGIVING_CSV = CSVFormat.DEFAULT
            .builder()
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(true)
            .setTrailingData(true)
            .get();

    /** Version 1 skips a column named fading, as it does any other. */
    private static final int FADING_VERSION = 2;

    private static final Map<String, Fading> FADINGS =
            Map.of("", Fading.FIXED, "fixed", Fading.FIXED, "los", Fading.LINE_OF_SIGHT, "rayleigh", Fading.RAYLEIGH);
    private static final int MOST_TITLE_LINES = 20;
    private static final double MOST_GAIN_DB = 300;
    private static final String DELIMITERS = ",;\t| ";
    private static final Map<String, Double> SECONDS_PER_DELAY_UNIT =
            Map.of("delay_us", 1e-6, "delay_ns", 1e-9, "delay_s", 1.0);
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A row that starts with a spreadsheet's #DIV/0! or #N/A is no comment. */
    private static final Pattern COMMENT = Pattern.compile("\\h*#(?!(\\W?\\p{Lu}[\\p{Lu}/0]+[!?]?|#+)[,;|\\t]).*");

    private final String name;
    private final String whole;
    private List<String> columns = List.of();
    private String delayColumn = "";
    private char delimiter;
    private int line;

    private ChannelFile(String name, String whole) {
        this.name = name;
        this.whole = whole;
    }

    /** Reads a file. If its rows have a {@code frame} column, only the first frame's count, on its first pair of antennas. */
    public static ChannelModel read(Path file) throws IOException {
        boolean isLong = Files.isRegularFile(file) && Files.size(file) > MAX_BYTES;
        return parse(file.toString(), isLong ? firstLines(file) : TextFiles.read(file, MAX_BYTES));
    }

    /** A long measurement is replayed from its start, and the rest is never read. */
    private static String firstLines(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = TextFiles.decode(in.readNBytes(START_BYTES), file.toString(), START_BYTES);
            return start.substring(0, start.lastIndexOf('\n') + 1);
        } catch (IOException e) {
            throw UserText.cannot("read", file.toString(), e);
        }
    }

    static ChannelModel parse(String name, String text) {
        return new ChannelFile(name, text).model();
    }

    private ChannelModel model() {
        List<ChannelTap> taps = new ArrayList<>();
        String firstFrame = "";
        for (String text : whole.lines().toList()) {
            line++;
            if (COMMENT.matcher(text).matches() || text.matches("[\\h,;|\"]*")) {
                continue;
            }
            boolean json = text.strip().startsWith("{");
            if (columns.isEmpty() && !json) {
                findHeader(text);
                continue;
            }
            List<String> cells = json ? jsonRow(text) : row(text);
            String frame = Stream.of("frame", "rx", "tx")
                    .filter(columns::contains)
                    .map(column -> cell(cells, column))
                    .collect(Collectors.joining(" "));
            firstFrame = taps.isEmpty() ? frame : firstFrame;
            if (!frame.equals(firstFrame)) {
                break;
            }
            if (taps.size() == ChannelModel.MAX_PATHS) {
                throw wrong("a channel has at most " + ChannelModel.MAX_PATHS + " paths");
            }
            Fading fading = fading(cells);
            taps.add(new ChannelTap(path(cells), fading));
        }
        if (taps.isEmpty()) {
            throw columns.isEmpty() ? noHeader() : new IllegalArgumentException(name + " lists no paths");
        }
        // Measured delays are relative, and may lie before the strongest path.
        double earliest = Math.min(
                0,
                taps.stream()
                        .mapToDouble(tap -> tap.path().delaySeconds())
                        .min()
                        .orElseThrow());
        taps.replaceAll(tap -> new ChannelTap(tap.path().delayed(-earliest), tap.fading()));
        try {
            return ChannelModel.tapped(UserText.printable(name), taps);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    private void findHeader(String text) {
        for (int i = 0; i < DELIMITERS.length(); i++) {
            delimiter = DELIMITERS.charAt(i);
            List<String> names =
                    split(text).stream().map(ChannelFile::columnName).toList();
            List<String> delays =
                    names.stream().filter(SECONDS_PER_DELAY_UNIT::containsKey).toList();
            if (!delays.isEmpty() && names.contains("gain_db")) {
                columns = names;
                delayColumn = delays.get(0);
                requireClearColumns();
                return;
            }
        }
        if (line > MOST_TITLE_LINES) {
            throw noHeader();
        }
    }

    /** A line of JSON Lines brings its own column names. */
    private List<String> jsonRow(String text) {
        JsonNode object;
        try {
            object = JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw wrong("JSON Lines takes one whole object on each line, with each key once and no NaN or Infinity");
        }
        delimiter = ',';
        columns = object.properties().stream()
                .map(field -> columnName(field.getKey()))
                .toList();
        delayColumn = columns.stream()
                .filter(SECONDS_PER_DELAY_UNIT::containsKey)
                .findFirst()
                .orElse("");
        if (delayColumn.isEmpty() || !columns.contains("gain_db")) {
            throw wrong("a path needs the keys delay_us and gain_db");
        }
        requireClearColumns();
        return object.valueStream().map(value -> value.asText().strip()).toList();
    }

    /** Other columns are skipped, but not one that was plainly meant to be read. */
    private void requireClearColumns() {
        for (String wanted : List.of(delayColumn, "doppler_hz", "gain_db", "phase_deg")) {
            String stem = wanted.substring(0, 3);
            if (columns.indexOf(wanted) != columns.lastIndexOf(wanted)) {
                throw wrong("the column " + wanted + " appears twice");
            }
            for (String column : columns) {
                if (column.startsWith(stem) && !columns.contains(wanted)) {
                    throw wrong("the column " + UserText.quoted(column) + " must be " + wanted);
                }
            }
        }
    }

    private static String columnName(String cell) {
        return cell.toLowerCase(Locale.ROOT)
                .replaceAll("[\u00b5\u03bc]", "u")
                .replaceAll("[^a-z0-9]+", " ")
                .strip()
                .replace(' ', '_');
    }

    private List<String> row(String text) {
        List<String> cells = split(text);
        if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw wrong(cells.size() + " values stand under " + columns.size() + " columns"
                    + (delimiter == ',' ? "; with decimal commas, separate the values by semicolons" : ""));
        }
        return cells;
    }

    /** A row may end early. */
    private String cell(List<String> cells, String column) {
        int at = columns.indexOf(column);
        return at < cells.size() ? cells.get(at) : "";
    }

    private List<String> split(String text) {
        String spaced = delimiter == ' ' ? text.replaceAll("\\h+", " ").strip() : text.replaceAll("\\p{Zs}", " ");
        try (CSVParser cells = CSVParser.parse(
                spaced, FORGIVING_CSV.builder().setDelimiter(delimiter).get())) {
            return cells.stream().flatMap(CSVRecord::stream).map(String::strip).toList();
        } catch (IOException | UncheckedIOException e) {
            throw wrong("it is not a row of CSV");
        }
    }

    private Fading fading(List<String> cells) {
        double version = columns.contains("version") ? number(cells, "version") : 1;
        if (version != 1 && version != FADING_VERSION) {
            throw wrong("this release reads only versions 1 and 2 of the paths format");
        }
        if (version == 1) {
            return Fading.FIXED;
        }
        if (!columns.contains("fading") || columns.indexOf("fading") != columns.lastIndexOf("fading")) {
            throw wrong("version 2 needs one column named fading");
        }
        Fading fading = FADINGS.get(cell(cells, "fading").toLowerCase(Locale.ROOT));
        if (fading == null) {
            throw wrong("fading must be rayleigh, los or fixed, not " + UserText.quoted(cell(cells, "fading")));
        }
        return fading;
    }

    private ChannelPath path(List<String> cells) {
        double gainDb = number(cells, "gain_db");
        if (Math.abs(gainDb) > MOST_GAIN_DB) {
            throw wrong("gain_db must be within " + UserText.plain(MOST_GAIN_DB) + " of 0");
        }
        double gain = Math.pow(10, gainDb / 20);
        double phase = Math.toRadians(number(cells, "phase_deg"));
        return new ChannelPath(
                number(cells, delayColumn) * SECONDS_PER_DELAY_UNIT.getOrDefault(delayColumn, 1.0),
                number(cells, "doppler_hz"),
                gain * Math.cos(phase),
                gain * Math.sin(phase));
    }

    /** Returns 0 for a column that the file does not have. */
    private double number(List<String> cells, String column) {
        if (!columns.contains(column)) {
            return 0;
        }
        String cell = cell(cells, column).replace('\u2212', '-');
        // A quoted "1,200" is a thousand in one country and one in the next; so is 1.200 among semicolons.
        boolean foreignMark = cell.contains(delimiter == ';' ? "." : ",");
        if (foreignMark && MAYBE_THOUSANDS.matcher(cell).matches() && !showsItsDecimalMark()) {
            throw wrong(
                    column + " " + UserText.quoted(cell) + " may hold a decimal mark or a thousands separator: write "
                            + cell.replaceAll("[.,]", "") + " or " + cell + "0");
        }
        String plain = cell.replace(',', '.');
        if (!NUMBER.matcher(plain).matches()) {
            throw wrong(
                    column + (cell.isEmpty() ? " is empty" : " must be a plain number, not " + UserText.quoted(cell)));
        }
        return Double.parseDouble(plain);
    }

    /** Tells whether the file has only one kind of mark, and uses it where no thousands separator could stand. */
    private boolean showsItsDecimalMark() {
        return delimiter != ','
                && whole.contains(",") != whole.contains(".")
                && Pattern.compile("\\d[.,](\\d{1,2}(?!\\d)|\\d{4})")
                        .matcher(whole)
                        .find();
    }

    private IllegalArgumentException noHeader() {
        return new IllegalArgumentException(
                name + " needs a header line such as delay_us,doppler_hz,gain_db,phase_deg");
    }

    private IllegalArgumentException wrong(String problem) {
        return new IllegalArgumentException(name + " line " + line + ": " + problem);
    }
}
