package org.otfs.transceiver.internal.settings;

import java.util.Collection;
import java.util.Comparator;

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
        int slips = 2 * edits(name, candidate);
        return name.startsWith(candidate) || candidate.startsWith(name) ? Math.min(3, slips) : slips;
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
