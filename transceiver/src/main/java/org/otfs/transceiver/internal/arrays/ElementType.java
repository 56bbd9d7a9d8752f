package org.otfs.transceiver.internal.arrays;

/** What an array that we write holds. The bytes are NumPy's, least significant first. */
public enum ElementType {
    COMPLEX(2 * Float.BYTES),
    REAL(Double.BYTES),
    WHOLE(Integer.BYTES),
    BYTE(1),
    FLAG(1),
    /** The array's last axis runs along a text. */
    CHARACTER(Integer.BYTES);

    final int bytes;

    ElementType(int bytes) {
        this.bytes = bytes;
    }
}
