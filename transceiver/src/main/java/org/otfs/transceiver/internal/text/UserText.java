package org.otfs.transceiver.internal.text;

import java.io.IOException;
import java.util.Locale;
import org.otfs.radio.internal.text.Messages;

/** Words the lines that a user sees as the radio library words its own, so that both read alike and stay one line. */
public final class UserText {
    private UserText() {}

    /** Foreign text with nothing left in it that could steer a terminal. */
    public static String printable(String text) {
        return Messages.printable(text);
    }

    /** Foreign text in quotes, cut to fit a line. */
    public static String quoted(String text) {
        return Messages.quoted(text);
    }

    /** A finite number as it could be typed back. */
    public static String plain(double value) {
        return Messages.plain(value);
    }

    /** The text as one word of a POSIX shell. */
    public static String shellWord(String text) {
        return text.matches("[\\w./:,+=@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** A constant as an option's value. */
    public static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    /** The failure "NAME problem". */
    public static IOException about(String name, String problem) {
        return Messages.about(name, problem);
    }

    /** The failure "cannot VERB NAME: reason". */
    public static IOException cannot(String verb, String name, Exception cause) {
        return Messages.cannot(verb, name, cause);
    }
}
