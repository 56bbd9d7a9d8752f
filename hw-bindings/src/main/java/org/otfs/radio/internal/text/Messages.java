package org.otfs.radio.internal.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Builds the one line that a user sees, keeping foreign text from breaking it or steering a terminal. */
public final class Messages {
    private static final int MAX_QUOTED_CHARS = 80;

    private Messages() {}

    /** Replaces control characters, line ends and direction overrides with {@code ?}. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    /** Quotes a value from a file, cut to a length that fits a line. */
    public static String quoted(String text) {
        boolean cut = text.length() > MAX_QUOTED_CHARS;
        return "'" + printable(cut ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + "'";
    }

    /** Writes a finite number as it could be typed back: no exponent and no needless zeros. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Makes the failure "NAME problem". */
    public static IOException about(String name, String problem) {
        return new IOException(printable(name + " " + problem));
    }

    /** Makes the failure "cannot VERB NAME: reason". */
    public static IOException cannot(String verb, String name, Exception cause) {
        return new IOException(printable("cannot " + verb + " " + name + ": " + reason(cause)), cause);
    }

    private static String reason(Exception cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException e && e.getReason() == null) {
            return "a file of that name exists";
        }
        if (cause instanceof ClosedChannelException) {
            return "it was closed";
        }
        String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(reason, cause.getClass().getSimpleName());
    }
}
