package org.otfs.radio.internal.text;

import java.io.IOException;

/** What the fuzzers and property tests ask of a refusal. */
public final class Refusals {
    private Refusals() {}

    /** Fails unless the message is one printable line that starts with the file's name. */
    public static void requireOneLine(IOException refusal, String name) {
        String message = refusal.getMessage();
        if (message == null || !message.startsWith(name) || message.chars().anyMatch(Character::isISOControl)) {
            throw new AssertionError("not one line naming the file", refusal);
        }
    }
}
