package org.otfs.transceiver.internal.link.traffic;

import java.util.HexFormat;
import java.util.Locale;

/**
 * The end of one file's transfer.
 *
 * @param name its path on this machine if it has one, and otherwise the name it would have had
 * @param sha256 in hexadecimal; empty unless it was stored
 * @param reason the verdict in words, or the cause if it is known on this machine
 */
public record FileReport(Way way, String name, long bytes, String sha256, FileVerdict verdict, String reason) {
    public enum Way {
        SENT,
        RECEIVED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static FileReport stored(Way way, String name, long bytes, byte[] sha256) {
        return new FileReport(
                way, name, bytes, HexFormat.of().formatHex(sha256), FileVerdict.STORED, FileVerdict.STORED.reason());
    }

    static FileReport failed(Way way, String name, long bytes, FileVerdict verdict) {
        return new FileReport(way, name, bytes, "", verdict, verdict.reason());
    }

    FileReport because(String cause) {
        return new FileReport(way, name, bytes, sha256, verdict, cause);
    }
}
