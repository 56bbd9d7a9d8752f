package org.otfs.transceiver.internal.link.traffic;

import java.util.Locale;

/**
 * The end of one file's transfer.
 *
 * @param name its path on this machine if it has one, and otherwise the name it would have had
 * @param sha256 in hexadecimal; empty unless it was stored
 */
public record FileReport(Way way, String name, long bytes, String sha256, FileVerdict verdict) {
    public enum Way {
        SENT,
        RECEIVED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
