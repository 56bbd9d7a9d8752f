package org.otfs.transceiver.internal.frame;

import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.sounding.Sounding;

/** One frame's impulse responses between two antennas, copied so that another thread can study them. Reusable. */
public final class Echoes {
    final Sounding sounding;

    public Echoes(GridLayout layout) {
        sounding = new Sounding(layout);
    }

    public void take(FrameReport frame, int antenna, int port) {
        sounding.copyFrom(frame.detail().soundings[antenna][port]);
    }
}
