package org.otfs.transceiver.internal.arrays;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.otfs.transceiver.internal.text.UserText;

/** What is wrong with a file's content, worded to follow the file's name. */
final class BadArrayFile extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MOST_NAMES = 6;

    BadArrayFile(String problem) {
        super(problem);
    }

    static BadArrayFile damaged(String sign) {
        return new BadArrayFile("is damaged: " + sign);
    }

    /** Adds a name to those that {@link #lacking} will list, unless there are enough. */
    static void note(String name, List<String> found) {
        if (!name.isEmpty() && found.size() <= MOST_NAMES) {
            found.add(name);
        }
    }

    static BadArrayFile lacking(String wanted, List<String> found, String howToSave) {
        String names = found.stream().limit(MOST_NAMES).map(UserText::quoted).collect(Collectors.joining(", "));
        return new BadArrayFile("holds no array called " + wanted
                + (found.isEmpty() ? "" : ", but " + names + (found.size() > MOST_NAMES ? " and more" : ""))
                + ": save it with " + howToSave);
    }
}
