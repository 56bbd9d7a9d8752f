package org.otfs.radio.internal.hardware;

import java.nio.ByteBuffer;
import org.otfs.radio.SampleBlock;

/**
 * A device's own sample format: I then Q, as integers of 1 or 2 bytes or as floats of 4. Positions count samples.
 *
 * @param fullScale the device's value for 1.0
 */
public record WireFormat(int bytesPerComponent, float fullScale) {
    /** Signed 8-bit samples, as a HackRF moves them. */
    public static final WireFormat CS8 = new WireFormat(Byte.BYTES, 128);

    /** Returns the size of one complex sample. */
    public int bytesPerSample() {
        return 2 * bytesPerComponent;
    }

    /** Converts {@code count} samples from {@code wire} into one channel of {@code block}. */
    public void decode(ByteBuffer wire, int from, SampleBlock block, int channel, int to, int count) {
        float[] re = block.re(channel);
        float[] im = block.im(channel);
        float scale = 1 / fullScale;
        for (int i = 0; i < count; i++) {
            re[to + i] = component(wire, 2 * (from + i)) * scale;
            im[to + i] = component(wire, 2 * (from + i) + 1) * scale;
        }
    }

    /** Converts {@code count} samples of one channel into {@code wire}. Drivers wrap around; this saturates. */
    public void encode(SampleBlock block, int channel, int from, ByteBuffer wire, int to, int count) {
        float[] re = block.re(channel);
        float[] im = block.im(channel);
        for (int i = 0; i < count; i++) {
            putComponent(wire, 2 * (to + i), re[from + i] * fullScale);
            putComponent(wire, 2 * (to + i) + 1, im[from + i] * fullScale);
        }
    }

    /** Writes {@code count} samples of silence. */
    public void silence(ByteBuffer wire, int to, int count) {
        int end = (to + count) * bytesPerSample();
        for (int at = to * bytesPerSample(); at < end; at += Short.BYTES) {
            wire.putShort(at, (short) 0);
        }
    }

    private float component(ByteBuffer wire, int index) {
        if (bytesPerComponent == Byte.BYTES) {
            return wire.get(index);
        }
        return bytesPerComponent == Short.BYTES
                ? wire.getShort(index * Short.BYTES)
                : wire.getFloat(index * Float.BYTES);
    }

    private void putComponent(ByteBuffer wire, int index, float value) {
        if (bytesPerComponent == Float.BYTES) {
            float saturated = Math.max(-fullScale, Math.min(fullScale, value));
            wire.putFloat(index * Float.BYTES, Float.isNaN(value) ? 0 : saturated);
            return;
        }
        int limit = (int) fullScale - 1;
        int saturated = Math.max(-limit, Math.min(limit, (int) Math.rint(value)));
        if (bytesPerComponent == Byte.BYTES) {
            wire.put(index, (byte) saturated);
        } else {
            wire.putShort(index * Short.BYTES, (short) saturated);
        }
    }
}
