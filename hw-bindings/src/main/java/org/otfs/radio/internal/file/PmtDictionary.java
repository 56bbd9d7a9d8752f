package org.otfs.radio.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Reads a dictionary of GNU Radio's polymorphic types (PMT), and keeps its numbers. True is 1 and false is 0. */
final class PmtDictionary {
    private static final int TRUE = 0x00;
    private static final int FALSE = 0x01;
    private static final int SYMBOL = 0x02;
    private static final int INT32 = 0x03;
    private static final int DOUBLE = 0x04;
    private static final int COMPLEX = 0x05;
    private static final int NULL = 0x06;
    private static final int PAIR = 0x07;
    private static final int VECTOR = 0x08;
    private static final int DICT = 0x09;
    private static final int UNIFORM_VECTOR = 0x0A;
    private static final int UINT64 = 0x0B;
    private static final int TUPLE = 0x0C;
    private static final int INT64 = 0x0D;

    /** By subtype: unsigned and signed integers of each width, then floats and complex numbers. */
    private static final int[] UNIFORM_ITEM_BYTES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};

    private static final int MOST_DEPTH = 32;

    /** The bytes are no such dictionary. The message completes "the header ...". */
    static final class Malformed extends Exception {
        private static final long serialVersionUID = 1;

        Malformed(String problem) {
            super(problem);
        }
    }

    private PmtDictionary() {}

    /** Tells whether big-endian {@code bytes} start as a dictionary does whose first key is one of {@code keys}. */
    static boolean startsWithKey(ByteBuffer bytes, String keys) {
        try {
            return isLink(bytes.get()) && key(bytes).matches(keys);
        } catch (BufferUnderflowException | Malformed e) {
            return false;
        }
    }

    /** Reads one dictionary from big-endian {@code bytes}. It is a list of pairs, whose links changed tag in 3.9. */
    static Map<String, Double> read(ByteBuffer bytes) throws Malformed {
        Map<String, Double> numbers = new HashMap<>();
        try {
            for (int tag = bytes.get(); tag != NULL; tag = bytes.get()) {
                if (!isLink(tag)) {
                    throw new Malformed("is not a dictionary");
                }
                numbers.putIfAbsent(key(bytes), value(bytes, 0));
            }
        } catch (BufferUnderflowException e) {
            throw new Malformed("is cut short");
        }
        numbers.values().removeIf(number -> number.isNaN());
        return numbers;
    }

    private static boolean isLink(int tag) {
        return tag == PAIR || tag == DICT;
    }

    private static String key(ByteBuffer bytes) throws Malformed {
        if (!isLink(bytes.get()) || bytes.get() != SYMBOL) {
            throw new Malformed("has an entry without a name");
        }
        byte[] letters = new byte[Short.toUnsignedInt(bytes.getShort())];
        bytes.get(letters);
        return new String(letters, ISO_8859_1);
    }

    /** Returns the next value, or passes it and returns NaN if it is not a number. */
    private static double value(ByteBuffer bytes, int depth) throws Malformed {
        if (depth > MOST_DEPTH) {
            throw new Malformed("is nested more than " + MOST_DEPTH + " deep");
        }
        int tag = bytes.get();
        if (isLink(tag)) {
            for (; isLink(tag); tag = bytes.get()) {
                value(bytes, depth + 1);
            }
            untagged(tag, bytes, depth);
            return Double.NaN;
        }
        return untagged(tag, bytes, depth);
    }

    private static double untagged(int tag, ByteBuffer bytes, int depth) throws Malformed {
        return switch (tag) {
            case TRUE -> 1;
            case FALSE -> 0;
            case INT32 -> bytes.getInt();
            case DOUBLE -> bytes.getDouble();
            case INT64, UINT64 -> (double) bytes.getLong();
            case NULL -> Double.NaN;
            case SYMBOL -> skip(bytes, Short.toUnsignedInt(bytes.getShort()));
            case COMPLEX -> skip(bytes, 2 * Double.BYTES);
            case UNIFORM_VECTOR -> skipUniformVector(bytes);
            case VECTOR, TUPLE -> {
                for (long left = Integer.toUnsignedLong(bytes.getInt()); left > 0; left--) {
                    value(bytes, depth + 1);
                }
                yield Double.NaN;
            }
            default -> throw new Malformed("has a value of the unknown type " + (tag & 0xFF));
        };
    }

    private static double skipUniformVector(ByteBuffer bytes) throws Malformed {
        int subtype = bytes.get() & 0x7F;
        if (subtype >= UNIFORM_ITEM_BYTES.length) {
            throw new Malformed("has a vector of the unknown type " + subtype);
        }
        long items = Integer.toUnsignedLong(bytes.getInt());
        int padding = Byte.toUnsignedInt(bytes.get());
        return skip(bytes, padding + items * UNIFORM_ITEM_BYTES[subtype]);
    }

    private static double skip(ByteBuffer bytes, long count) {
        if (count > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        bytes.position(bytes.position() + (int) count);
        return Double.NaN;
    }
}
