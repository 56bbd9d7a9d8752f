package org.otfs.dsp.internal.frame;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Prbs;

/**
 * One segment of QPSK for each port, sent five times with the signs of the Barker code, 3 dB over the data.
 *
 * <p>The repeats let a receiver find the frame without knowing the carrier offset. Neighbouring signs multiply to
 * + + - -, which sums to zero, so a tone or DC does not look like a preamble.
 */
public final class Preamble {
    public static final int SEGMENTS = 5;

    /** Symbol times of silence before the preamble and after the frame, in which the pulse-shaping filter rings. */
    public static final int RAMP_SYMBOLS = 8;

    private static final int[] SIGNS = {1, 1, 1, -1, 1};

    /** Both lengths are a whole number of samples at the usual rates, and exceed the delays that they must resolve. */
    private static final int SHORT_SEGMENT = 32;

    private static final int LONG_SEGMENT = 96;

    private final int segmentLength;
    private final ComplexBuffer[] symbols;

    public Preamble(GridLayout layout) {
        int ports = layout.topology().ports();
        segmentLength = lengthFor(layout) / SEGMENTS;
        byte[] bits = Prbs.bytes(ports * segmentLength / 4);
        symbols = ComplexBuffer.array(ports, length());
        for (int port = 0; port < ports; port++) {
            for (int i = 0; i < length(); i++) {
                int index = port * segmentLength + i % segmentLength;
                int label = bits[index / 4] >> (6 - 2 * (index % 4));
                int sign = sign(i / segmentLength);
                symbols[port].set(i, sign * (1 - (label & 2)), sign * (1 - 2 * (label & 1)));
            }
        }
    }

    public static int lengthFor(GridLayout layout) {
        boolean small =
                layout.maxDelay() <= SHORT_SEGMENT / 2 && layout.topology().ports() <= 2 && layout.cells() <= 8192;
        return SEGMENTS * (small ? SHORT_SEGMENT : LONG_SEGMENT * (1 + layout.maxDelay() / 64));
    }

    public static int sign(int segment) {
        return SIGNS[segment];
    }

    public int segmentLength() {
        return segmentLength;
    }

    public int length() {
        return SEGMENTS * segmentLength;
    }

    /** Returns a port's whole preamble. Callers must not change it. */
    public ComplexBuffer symbols(int port) {
        return symbols[port];
    }
}
