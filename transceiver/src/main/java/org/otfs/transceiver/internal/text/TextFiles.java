package org.otfs.transceiver.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.otfs.radio.internal.text.TextDecoder;

/**
 * Reads a whole text however an editor saved it: in any Unicode encoding, else in Windows-1252. Every line end becomes
 * {@code \n}, so line numbers are those the editor shows.
 */
public final class TextFiles {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final String MISREAD_UTF_8_MARK = "\u00EF\u00BB\u00BF";

    private TextFiles() {}

    /** Reads a file or pipe of at most {@code maxBytes}. A failure is one line that names it. */
    public static String read(Path file, int maxBytes) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(maxBytes + 1);
        } catch (IOException e) {
            throw UserText.cannot("read", file.toString(), e);
        }
        return decode(bytes, file.toString(), maxBytes);
    }

    /** Decodes at most {@code maxBytes}; {@code name} is what a refusal calls them. */
    public static String decode(byte[] bytes, String name, int maxBytes) throws IOException {
        if (bytes.length > maxBytes) {
            throw UserText.about(name, "is larger than the limit of " + maxBytes + " bytes");
        }
        Charset charset = TextDecoder.charsetOf(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw UserText.about(name, "is not text, or is damaged " + charset);
            }
            text = new String(bytes, WINDOWS_1252).replaceFirst("^" + MISREAD_UTF_8_MARK, "");
        }
        if (text.indexOf('\0') >= 0) {
            throw UserText.about(name, "is not text: it holds zero bytes");
        }
        return text.replaceFirst("^\uFEFF+", "").replace("\r\n", "\n").replace('\r', '\n');
    }
}
