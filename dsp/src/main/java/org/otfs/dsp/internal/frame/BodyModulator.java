package org.otfs.dsp.internal.frame;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;

/** The sending half of a waveform: from a frame's symbols to its body. One thread uses an instance. */
public interface BodyModulator {
    /** Reads one port's grid, and writes {@link GridLayout#bodySymbols} values from {@code at} on. */
    void modulate(ComplexBuffer grid, ComplexBuffer out, int at);
}
