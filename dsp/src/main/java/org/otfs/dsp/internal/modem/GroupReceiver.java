package org.otfs.dsp.internal.modem;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.kernel.Triple;

/** Estimation, detection and decoding of one group of layers, with the least work that passes their checksums. */
interface GroupReceiver {
    /** The usual attempt. */
    void receive(ComplexBuffer[] bodies, PilotEchoes echoes, double noise);

    /** Goes on with a frame that {@link #receive} left pending. */
    void persist();

    Triple evidence(int member);
}
