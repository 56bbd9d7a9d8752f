package org.otfs.radio.internal.sigmf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A recording as the user named it: either file of a pair, or an archive. {@code ARCHIVE#MEMBER} picks one of an
 * archive's recordings; {@code member} is empty otherwise.
 */
public record SigmfPath(String stem, String ending, String member) {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";
    static final String TAR = ".sigmf";

    private static final Pattern PAIR = Pattern.compile("(?is)(.*)(\\.sigmf-(?:meta|data))()");
    private static final Pattern ARCHIVE = Pattern.compile("(?is)(.*)(\\.sigmf(?:\\.(?:gz|xz|zip))?)(?:#|$)([^#]*)");

    /** Returns nothing if {@code path} has no SigMF ending. */
    public static Optional<SigmfPath> parse(String path) {
        for (Pattern pattern : new Pattern[] {PAIR, ARCHIVE}) {
            Matcher parts = pattern.matcher(path);
            if (parts.matches()) {
                return Optional.of(new SigmfPath(parts.group(1), parts.group(2), parts.group(3)));
            }
        }
        return Optional.empty();
    }

    /** Tells whether this names an existing data file with no metadata beside it. */
    public boolean isDataAlone() {
        return hasEnding(DATA) && Files.exists(file()) && !Files.exists(sibling(META));
    }

    boolean isArchive() {
        return !hasEnding(META) && !hasEnding(DATA);
    }

    boolean hasEnding(String wanted) {
        return ending.equalsIgnoreCase(wanted);
    }

    Path file() {
        return Path.of(stem + ending);
    }

    /** Returns the archive, or both files of the pair. */
    List<Path> files() {
        return isArchive() ? List.of(file()) : List.of(sibling(META), sibling(DATA));
    }

    /** Returns the pair's file with the {@code wanted} ending, in whichever letter case it has. */
    Path sibling(String wanted) {
        if (hasEnding(wanted)) {
            return file();
        }
        String likeThisOne = ending.substring(0, TAR.length()) + wanted.substring(TAR.length());
        for (String spelling : new String[] {wanted, wanted.toUpperCase(Locale.ROOT), likeThisOne}) {
            if (Files.exists(Path.of(stem + spelling))) {
                return Path.of(stem + spelling);
            }
        }
        return Path.of(stem + wanted);
    }
}
