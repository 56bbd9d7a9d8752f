package org.otfs.transceiver.internal.settings;

import java.util.Collection;
import java.util.Comparator;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
final class Spelling {
    private static final int MOST_COMPARED_CHARS = 40;

    private Spelling() {}

    static String nearest(String name, Collection<String> known) {
        String start = name.substring(0, Math.min(name.length(), MOST_COMPARED_CHARS));
        return known.stream()
                .min(Comparator.<String>comparingInt(candidate -> cost(start, candidate))
                        .thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
    }

    /** A name that is spelt out or cut short, as "frequency" is to "freq", costs more than one slip and less than two. */
    private static int cost(String name, String candidate) {
        int slips = 2 * new DamerauLevenshteinDistance(null).apply(name, candidate);
        return name.startsWith(candidate) || candidate.startsWith(name) ? Math.min(3, slips) : slips;
    }
}
