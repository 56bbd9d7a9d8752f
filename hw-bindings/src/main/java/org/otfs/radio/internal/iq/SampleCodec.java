package org.otfs.radio.internal.iq;

import java.nio.ByteBuffer;
import org.otfs.radio.SampleBlock;

/**
 * Converts between interleaved bytes and blocks, allocating nothing. An integer of b bits has its full scale at
 * 2^(b-1), which is also the zero of an unsigned one. Integers are rounded and clamped, and Java's NaN becomes 0; floats pass
 * as they are. One thread uses a codec at a time.
 */
public final class SampleCodec {
    private static final float SCALE_8 = 0x1p7f;
    private static final float SCALE_16 = 0x1p15f;
    private static final float SCALE_24 = 0x1p23f;
    private static final float SCALE_32 = 0x1p31f;
    // Floats near this one are 1 apart: adding it rounds, and leaves the integer in the low bits.
    private static final float UNIT_STEPS = 0x1.8p23f;
    private static final int CHUNK_SAMPLES = 1024;

    private static final float[] SIGNED_BYTES = signedBytes();

    private final SampleFormat format;
    private final byte[] chunk;
    private final int stride;
    private final int signFlip;
    private final float[] levelsRe = new float[CHUNK_SAMPLES];
    private final float[] levelsIm = new float[CHUNK_SAMPLES];

    /** Makes a codec for bytes that interleave {@code channels}. */
    public SampleCodec(SampleFormat format, int channels) {
        this.format = format;
        stride = channels * format.bytesPerSample();
        chunk = new byte[Math.max(stride, 2 * CHUNK_SAMPLES)];
        // An unsigned number is the signed one with its top bit flipped.
        signFlip = switch (format.component()) {
            case U8, U16, U32 -> -1 << (8 * format.component().bytes() - 1);
            default -> 0;
        };
    }

    /** Returns the size of one sample of all channels together. */
    public int stride() {
        return stride;
    }

    /** Refuses a block that does not have the stream's number of {@code channels}. */
    public static void requireChannels(SampleBlock block, int channels) {
        if (block.channels() != channels) {
            throw new IllegalArgumentException("the block has " + block.channels() + " channels, not " + channels);
        }
    }

    /** Takes {@code count} samples from {@code bytes} as the block's content. Channels beyond the block's are dropped. */
    public void decode(ByteBuffer bytes, SampleBlock block, int count) {
        bytes.order(format.order());
        int start = bytes.position();
        for (int channel = 0; channel < block.channels(); channel++) {
            int first = start + channel * format.bytesPerSample();
            float[] re = block.re(channel);
            float[] im = block.im(channel);
            switch (format.component()) {
                case F32 -> decodeFloats(bytes, first, re, im, count);
                case I16, U16 -> decodeShorts(bytes, first, re, im, count);
                case I8, U8 -> decodeBytes(bytes, first, re, im, count);
                default -> decodeWide(bytes, first, re, im, count);
            }
        }
        bytes.position(start + count * stride);
        block.setCount(count);
    }

    /** Appends {@code count} samples of the block, starting at {@code from}, to {@code bytes}. */
    public void encode(SampleBlock block, int from, int count, ByteBuffer bytes) {
        bytes.order(format.order());
        int start = bytes.position();
        for (int channel = 0; channel < block.channels(); channel++) {
            int first = start + channel * format.bytesPerSample();
            float[] re = block.re(channel);
            float[] im = block.im(channel);
            switch (format.component()) {
                case F32 -> encodeFloats(re, im, from, count, bytes, first);
                case I8, U8, I16, U16 -> encodeNarrow(re, im, from, count, bytes, first);
                default -> encodeWide(re, im, from, count, bytes, first);
            }
        }
        bytes.position(start + count * stride);
    }

    /** Overwrites the sample at {@code at} with zeros, on all channels. */
    void putSilence(ByteBuffer bytes, int at) {
        int width = format.component().bytes();
        for (int value = at; value < at + stride; value += width) {
            switch (width) {
                case 1 -> bytes.put(value, (byte) signFlip);
                case 2 -> bytes.putShort(value, (short) signFlip);
                default -> putWide(bytes, value, 0);
            }
        }
    }

    private void decodeFloats(ByteBuffer bytes, int first, float[] re, float[] im, int count) {
        for (int i = 0, at = first; i < count; i++, at += stride) {
            re[i] = bytes.getFloat(at);
            im[i] = bytes.getFloat(at + 4);
        }
    }

    private void decodeShorts(ByteBuffer bytes, int first, float[] re, float[] im, int count) {
        for (int i = 0, at = first; i < count; i++, at += stride) {
            re[i] = (short) (bytes.getShort(at) ^ signFlip) / SCALE_16;
            im[i] = (short) (bytes.getShort(at + 2) ^ signFlip) / SCALE_16;
        }
    }

    private void decodeBytes(ByteBuffer bytes, int first, float[] re, float[] im, int count) {
        // An array is faster to read than a buffer, and a table faster than a conversion.
        int chunkSamples = chunk.length / stride;
        for (int done = 0; done < count; done += chunkSamples) {
            int length = Math.min(chunkSamples, count - done);
            bytes.get(first + done * stride, chunk, 0, (length - 1) * stride + 2);
            lookUp(length);
            // A block was last in another core's cache, and wide stores fetch it back faster.
            System.arraycopy(levelsRe, 0, re, done, length);
            System.arraycopy(levelsIm, 0, im, done, length);
        }
    }

    private void lookUp(int count) {
        byte[] bytes = chunk;
        float[] re = levelsRe;
        float[] im = levelsIm;
        if (stride == 2 && signFlip == 0) {
            // The commonest case. With nothing left to vary, Java checks the bounds only once.
            for (int i = 0; i < count; i++) {
                re[i] = SIGNED_BYTES[bytes[2 * i] & 0xFF];
                im[i] = SIGNED_BYTES[bytes[2 * i + 1] & 0xFF];
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            re[i] = SIGNED_BYTES[(bytes[stride * i] ^ signFlip) & 0xFF];
            im[i] = SIGNED_BYTES[(bytes[stride * i + 1] ^ signFlip) & 0xFF];
        }
    }

    private void decodeWide(ByteBuffer bytes, int first, float[] re, float[] im, int count) {
        for (int i = 0, at = first; i < count; i++, at += stride) {
            re[i] = getWide(bytes, at);
            im[i] = getWide(bytes, at + format.component().bytes());
        }
    }

    private float getWide(ByteBuffer bytes, int at) {
        return switch (format.component()) {
            case F64 -> (float) bytes.getDouble(at);
            // Only WAV has 24 bits, and it is little-endian.
            case I24 -> ((bytes.getShort(at) & 0xFFFF) | (bytes.get(at + 2) << 16)) / SCALE_24;
            case I24_IN_32 -> bytes.getInt(at) / SCALE_24;
            default -> (bytes.getInt(at) ^ signFlip) / SCALE_32;
        };
    }

    private void encodeFloats(float[] re, float[] im, int from, int count, ByteBuffer bytes, int first) {
        for (int i = from, at = first; i < from + count; i++, at += stride) {
            bytes.putFloat(at, re[i]);
            bytes.putFloat(at + 4, im[i]);
        }
    }

    private void encodeNarrow(float[] re, float[] im, int from, int count, ByteBuffer bytes, int first) {
        boolean shorts = format.component().bytes() == 2;
        for (int done = 0; done < count; done += CHUNK_SAMPLES) {
            int length = Math.min(CHUNK_SAMPLES, count - done);
            quantise(re, from + done, length, shorts ? SCALE_16 : SCALE_8, levelsRe);
            quantise(im, from + done, length, shorts ? SCALE_16 : SCALE_8, levelsIm);
            if (shorts) {
                putShorts(bytes, first + done * stride, length);
            } else {
                putBytes(bytes, first + done * stride, length);
            }
        }
    }

    private void putShorts(ByteBuffer bytes, int first, int count) {
        for (int i = 0, at = first; i < count; i++, at += stride) {
            bytes.putShort(at, (short) (Float.floatToRawIntBits(levelsRe[i]) ^ signFlip));
            bytes.putShort(at + 2, (short) (Float.floatToRawIntBits(levelsIm[i]) ^ signFlip));
        }
    }

    private void putBytes(ByteBuffer bytes, int first, int count) {
        for (int i = 0, at = first; i < count; i++, at += stride) {
            bytes.put(at, (byte) (Float.floatToRawIntBits(levelsRe[i]) ^ signFlip));
            bytes.put(at + 1, (byte) (Float.floatToRawIntBits(levelsIm[i]) ^ signFlip));
        }
    }

    private void encodeWide(float[] re, float[] im, int from, int count, ByteBuffer bytes, int first) {
        for (int i = from, at = first; i < from + count; i++, at += stride) {
            putWide(bytes, at, re[i]);
            putWide(bytes, at + format.component().bytes(), im[i]);
        }
    }

    private void putWide(ByteBuffer bytes, int at, float value) {
        switch (format.component()) {
            case F64 -> bytes.putDouble(at, value);
            case I24 -> {
                int level = (int) Math.rint(Math.max(-SCALE_24, Math.min(SCALE_24 - 1, value * SCALE_24)));
                bytes.putShort(at, (short) level).put(at + 2, (byte) (level >> 16));
            }
            // The cast to int clamps.
            default -> bytes.putInt(at, (int) Math.rint(value * SCALE_32) ^ signFlip);
        }
    }

    /** Leaves each rounded, clamped integer in a float's low bits. The JIT vectorises this, but not a cast to int. */
    private static void quantise(float[] values, int from, int count, float scale, float[] levels) {
        System.arraycopy(values, from, levels, 0, count);
        float lowest = -scale;
        float highest = scale - 1;
        for (int i = 0; i < count; i++) {
            levels[i] = Math.max(lowest, Math.min(highest, levels[i] * scale)) + UNIT_STEPS;
        }
    }

    private static float[] signedBytes() {
        float[] values = new float[256];
        for (int i = 0; i < values.length; i++) {
            values[i] = (byte) i / SCALE_8;
        }
        return values;
    }
}
