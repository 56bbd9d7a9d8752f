package org.otfs.radio.internal.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes text however an editor saved it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class TextDecoder {
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int SNIFFED_BYTES = 4096;

    private TextDecoder() {}

    /**
     * Decodes text too long to hold, for a parser that has its own limits and knows all line ends. Bytes that do not
     * fit the encoding become U+FFFD.
     */
    public static Reader stream(InputStream in) throws IOException {
        InputStream bytes = new BufferedInputStream(in);
        bytes.mark(SNIFFED_BYTES);
        Charset charset = charsetOf(bytes.readNBytes(SNIFFED_BYTES));
        bytes.reset();
        Reader text = new BufferedReader(new InputStreamReader(bytes, charset));
        do {
            text.mark(1);
        } while (text.read() == BYTE_ORDER_MARK);
        text.reset();
        return text;
    }

    /** The encoding that the start of a text shows. */
    public static Charset charsetOf(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return UTF_32LE;
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (startsWith(bytes, 0, 0)) {
            return UTF_32BE;
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return UTF_32LE;
        }
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        int[] zeros = new int[2];
        for (int i = 0; i < Math.min(bytes.length, SNIFFED_BYTES); i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (zeros[0] == zeros[1]) {
            return StandardCharsets.UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
