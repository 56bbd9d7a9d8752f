package org.otfs.radio.internal.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.otfs.radio.SampleBlock;

class WireFormatTest {
    @Test
    void bytesSaturateInsteadOfWrapping() {
        assertThat(encoded(WireFormat.CS8).array()).containsExactly(64, -32, 127, -127, 127, 0);
    }

    @Test
    void shortsKeepWithinTheDevicesOwnFullScale() {
        short[] values = new short[6];
        encoded(new WireFormat(Short.BYTES, 2048)).asShortBuffer().get(values);
        assertThat(values).containsExactly(1024, -512, 2047, -2047, 2047, 0);
    }

    @Test
    void floatsSaturateToo() {
        float[] values = new float[6];
        encoded(new WireFormat(Float.BYTES, 1)).asFloatBuffer().get(values);
        assertThat(values).containsExactly(0.5f, -0.25f, 1, -1, 1, 0);
    }

    private static ByteBuffer encoded(WireFormat format) {
        SampleBlock block = new SampleBlock(1, 3);
        System.arraycopy(new float[] {0.5f, 1, Float.POSITIVE_INFINITY}, 0, block.re(0), 0, 3);
        System.arraycopy(new float[] {-0.25f, -3, Float.NaN}, 0, block.im(0), 0, 3);
        ByteBuffer wire = ByteBuffer.allocate(3 * format.bytesPerSample());
        format.encode(block, 0, 0, wire, 0, 3);
        return wire;
    }
}
