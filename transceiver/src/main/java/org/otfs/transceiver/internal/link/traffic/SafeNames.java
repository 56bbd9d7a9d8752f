package org.otfs.transceiver.internal.link.traffic;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Turns whatever a sender calls its file into one plain, visible name that any common file system takes. */
final class SafeNames {
    /** Leaves room for a number within the usual limit of 255. */
    private static final int LONGEST_BYTES = 200;

    private static final int LONGEST_ENDING_CHARS = 12;
    private static final Pattern UNSAFE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}<>:\"|?*\\x{FFFD}]");

    /** A leading dot hides a file, and many programs obey such files. A leading dash reads as an option. */
    private static final String NOT_FIRST = ". -~";

    private static final Pattern WINDOWS_DEVICE =
            Pattern.compile("(?i)(con|prn|aux|nul|conin\\$|conout\\$|(com|lpt)[0-9\u00b9\u00b2\u00b3]) *(\\..*)?");

    private SafeNames() {}

    static String safe(String given) {
        int start = Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1;
        while (start < given.length() && NOT_FIRST.indexOf(given.charAt(start)) >= 0) {
            start++;
        }
        String name = shortened(UNSAFE.matcher(given.substring(start)).replaceAll("_"));
        name = name.replaceAll("[. ]+$", "");
        if (name.isEmpty()) {
            return "received";
        }
        return spellable(WINDOWS_DEVICE.matcher(name).matches() ? "_" + name : name);
    }

    /** Returns {@code photo-2.jpg} for {@code photo.jpg} and 2. */
    static String numbered(String name, long number) {
        int ending = endingAt(name);
        return name.substring(0, ending) + "-" + number + name.substring(ending);
    }

    private static String shortened(String name) {
        int ending = endingAt(name);
        int room = LONGEST_BYTES - utf8Bytes(name.substring(ending));
        int end = 0;
        while (end < ending) {
            int next = name.offsetByCodePoints(end, 1);
            room -= utf8Bytes(name.substring(end, next));
            if (room < 0) {
                break;
            }
            end = next;
        }
        return name.substring(0, end) + name.substring(ending);
    }

    private static int endingAt(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 && name.length() - dot <= LONGEST_ENDING_CHARS ? dot : name.length();
    }

    private static int utf8Bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    /** Under the C locale, Java can name files in ASCII only. */
    private static String spellable(String name) {
        try {
            return Path.of(name).toString();
        } catch (InvalidPathException e) {
            return name.replaceAll("\\P{ASCII}", "_");
        }
    }
}
