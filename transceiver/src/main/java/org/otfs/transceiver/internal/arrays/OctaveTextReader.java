package org.otfs.transceiver.internal.arrays;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.transceiver.internal.text.UserText;

/** Reads one numeric variable of the text that Octave's {@code save} writes unless it is told otherwise. */
final class OctaveTextReader {
    private static final int MOST_WORD_LENGTH = 100;
    private static final int MOST_AXES = 8;
    private static final int MARK_AND_LETTER_BYTES = 4;

    /** A digit and a blank. */
    private static final int FEWEST_BYTES_EACH = 2;

    private static final Pattern FULL_MATRIX = Pattern.compile("(global )?(float |bool |u?int\\d+ )?(complex )?matrix");

    private final InputStream in;
    private final String wanted;
    private final StringBuilder word = new StringBuilder();

    /** PowerShell redirects text as UTF-16, which puts a zero byte beside each character that matters here. */
    private boolean isUtf16;

    OctaveTextReader(InputStream in, String wanted) {
        this.in = new BufferedInputStream(in);
        this.wanted = wanted;
    }

    static boolean recognises(String start) {
        String text = start.replace("\0", "");
        return text.contains("# Created by Octave") || text.startsWith("# name:");
    }

    StoredArray read(long availableBytes) throws IOException {
        in.mark(MARK_AND_LETTER_BYTES);
        isUtf16 = new String(in.readNBytes(MARK_AND_LETTER_BYTES), StandardCharsets.ISO_8859_1).contains("\0");
        in.reset();
        boolean complex = findWanted().contains("complex");
        List<Long> shape = new ArrayList<>();
        // A matrix is written row by row, and an array of more axes in the order of memory.
        boolean byRows = nextWord().equals("rows:");
        if (byRows) {
            shape.add(nextCount());
            nextWord();
            nextWord();
            shape.add(nextCount());
        } else {
            long axes = nextCount();
            if (axes > MOST_AXES) {
                throw new BadArrayFile("holds an array of " + axes + " axes");
            }
            while (shape.size() < axes) {
                shape.add(nextCount());
            }
        }
        ComplexBuffer values = StoredNumber.roomFor(shape, FEWEST_BYTES_EACH, availableBytes);
        for (int i = 0; i < values.length(); i++) {
            values.set(i, nextNumber(), complex ? nextNumber() : 0);
        }
        if (advance() && !"#".contentEquals(word)) {
            throw BadArrayFile.damaged(wanted + " is longer than its shape");
        }
        return new StoredArray(
                shape.stream().map(Long::intValue).toList(),
                byRows ? StoredArray.AxisOrder.LAST_FASTEST : StoredArray.AxisOrder.FIRST_FASTEST,
                values);
    }

    /** Reads up to the variable's size, and returns its type. */
    private String findWanted() throws IOException {
        List<String> others = new ArrayList<>();
        while (advance()) {
            if (!"name:".contentEquals(word)) {
                continue;
            }
            String name = nextWord();
            String type = nextType();
            if (name.equals(wanted) && FULL_MATRIX.matcher(type).matches()) {
                return type;
            }
            // A structure's fields are written like variables, and one of them may have the wanted name.
            if (name.equals(wanted) || type.contains("struct")) {
                throw new BadArrayFile("holds " + UserText.quoted(name) + " of Octave's type " + UserText.quoted(type)
                        + ": save a full array of numbers alone, with " + MatReader.howToSave(wanted));
            }
            BadArrayFile.note(name, others);
        }
        throw BadArrayFile.lacking(wanted, others, MatReader.howToSave(wanted));
    }

    /** Reads "# type: ..." and the "#" that starts the next line, if there is one. */
    private String nextType() throws IOException {
        nextWord();
        nextWord();
        StringJoiner type = new StringJoiner(" ");
        while (type.length() < MOST_WORD_LENGTH && advance() && !"#".contentEquals(word)) {
            type.add(word);
        }
        return type.toString();
    }

    private long nextCount() throws IOException {
        String count = nextWord();
        if (!count.matches("\\d{1,18}")) {
            throw BadArrayFile.damaged(UserText.quoted(count) + " stands in place of a size");
        }
        return Long.parseLong(count);
    }

    private double nextNumber() throws IOException {
        String number = nextWord();
        try {
            return Double.parseDouble(number.equals("NA") ? "NaN" : number.replace("Inf", "Infinity"));
        } catch (NumberFormatException e) {
            throw BadArrayFile.damaged(UserText.quoted(number) + " stands in place of a number");
        }
    }

    private String nextWord() throws IOException {
        if (!advance()) {
            throw new EOFException();
        }
        return word.toString();
    }

    /** Reads the next word, or returns false at the end. A complex number is two words: (re,im). */
    private boolean advance() throws IOException {
        word.setLength(0);
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next > ' ' && "(,)".indexOf(next) < 0) {
                word.append((char) next);
                if (word.length() > MOST_WORD_LENGTH) {
                    // Cut short, so that it is no name and no number.
                    word.setLength(1);
                    word.setCharAt(0, '?');
                }
            } else if (!word.isEmpty() && !(next == 0 && isUtf16)) {
                break;
            }
        }
        return !word.isEmpty();
    }
}
