package org.otfs.transceiver.internal.link.traffic;

/** What a receiver made of a file. */
public enum FileVerdict {
    STORED(0, "stored"),
    DAMAGED(1, "its size or its SHA-256 did not match"),
    NOT_RECEIVING(2, "the receiving station was started without --receive"),
    NO_ROOM(3, "the receiving station has no room for it"),
    NOT_WRITTEN(4, "the receiving station could not write it"),
    TOO_SLOW(5, "the receiving station's disk fell too far behind"),
    /** Also stands for the codes of later versions. */
    REFUSED(255, "the receiving station refused it");

    private final byte code;
    private final String reason;

    FileVerdict(int code, String reason) {
        this.code = (byte) code;
        this.reason = reason;
    }

    static FileVerdict of(byte code) {
        for (FileVerdict verdict : values()) {
            if (verdict.code == code) {
                return verdict;
            }
        }
        return REFUSED;
    }

    byte code() {
        return code;
    }

    String reason() {
        return reason;
    }
}
