package org.otfs.transceiver.internal.arrays;

/** The numbers of MATLAB's MAT-file format, level 5, which {@code save -v6} and {@code -v7} write. */
final class MatCodes {
    static final int HEADER_BYTES = 128;
    static final int VERSION_AT = 124;
    static final short VERSION = 0x0100;

    /** Reads as "IM" in a file whose least significant bytes come first. */
    static final short BYTE_ORDER_MARK = 'M' << 8 | 'I';

    /** Each element of a file starts with its type and its length, and is padded to a multiple of this. */
    static final int TAG_BYTES = 8;

    static final int INT8 = 1;
    static final int UINT8 = 2;
    static final int INT16 = 3;
    static final int UINT16 = 4;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int SINGLE = 7;
    static final int DOUBLE = 9;
    static final int INT64 = 12;
    static final int UINT64 = 13;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int UTF16 = 17;

    static final int CHAR_CLASS = 4;
    static final int SPARSE_CLASS = 5;
    static final int DOUBLE_CLASS = 6;
    static final int SINGLE_CLASS = 7;
    static final int UINT8_CLASS = 9;
    static final int UINT64_CLASS = 15;
    static final int OPAQUE_CLASS = 17;
    static final int CLASS_MASK = 0xFF;
    static final int LOGICAL_FLAG = 0x200;
    static final int COMPLEX_FLAG = 0x800;

    private MatCodes() {}

    static long padded(long bytes) {
        return (bytes + TAG_BYTES - 1) & -TAG_BYTES;
    }
}
