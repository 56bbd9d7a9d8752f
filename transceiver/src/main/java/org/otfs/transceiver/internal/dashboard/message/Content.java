package org.otfs.transceiver.internal.dashboard.message;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** Tells what bytes from the air are. Only a raster picture of a sane size is ever given to a browser as one. */
final class Content {
    private static final long MOST_PIXELS = 40_000_000;
    private static final int LONGEST_CHARACTER = 4;

    /** A picture's format, as ImageIO and media types name it. */
    record Picture(String format, int width, int height) {}

    private Content() {}

    /** Returns the format that the first bytes announce. */
    static @Nullable String pictureFormat(byte[] bytes, int length) {
        if (length < Integer.BYTES) {
            return null;
        }
        int magic = (bytes[0] & 0xFF) << 24 | (bytes[1] & 0xFF) << 16 | (bytes[2] & 0xFF) << 8 | (bytes[3] & 0xFF);
        if (magic >>> 8 == 0xFFD8FF) {
            return "jpeg";
        }
        return magic == 0x89504E47 ? "png" : magic == 0x47494638 ? "gif" : null;
    }

    /** Reads a picture's header, and none of its pixels. Empty if there is none yet, or the picture is too large. */
    static Optional<Picture> picture(byte[] bytes, int length) {
        String format = pictureFormat(bytes, length);
        if (format == null) {
            return Optional.empty();
        }
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes, 0, length))) {
            reader.setInput(in, true, true);
            Picture picture = new Picture(format, reader.getWidth(0), reader.getHeight(0));
            long pixels = (long) picture.width * picture.height;
            return pixels > 0 && pixels <= MOST_PIXELS ? Optional.of(picture) : Optional.empty();
        } catch (IOException | RuntimeException e) {
            // ImageIO's readers answer damaged headers with unchecked exceptions too.
            return Optional.empty();
        } finally {
            reader.dispose();
        }
    }

    /** Tells whether bytes could be a piece of UTF-8 text, cut anywhere. */
    static boolean isText(byte[] bytes, int length) {
        int owed = 0;
        for (int i = 0; i < length; i++) {
            int value = bytes[i] & 0xFF;
            boolean continues = (value & 0xC0) == 0x80;
            boolean control = value < ' ' && value != '\n' && value != '\r' && value != '\t';
            if (control || value > 0xF4 || (continues ? owed == 0 && i >= LONGEST_CHARACTER - 1 : owed > 0)) {
                return false;
            }
            owed = continues ? Math.max(0, owed - 1) : Math.max(0, Integer.numberOfLeadingZeros(~value << 24) - 1);
        }
        return length > 0;
    }

    /** Decodes text, keeping its line ends and none of the characters that would reorder the page around it. */
    static String text(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.UTF_8)
                .replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069\\ufeff&&[^\\n\\t]]", "")
                .replaceAll("^\\ufffd+|\\ufffd+$", "");
    }
}
