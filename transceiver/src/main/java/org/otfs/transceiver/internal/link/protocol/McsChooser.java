package org.otfs.transceiver.internal.link.protocol;

import static org.otfs.transceiver.internal.link.protocol.McsAdvisor.LADDER;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;

/** Chooses each data frame's MCS: the user's, or else by the other station's advice. */
final class McsChooser {
    /** Under load, one frame in this many tries the next scheme up, so that a threshold set too high comes down. */
    private static final int PROBE_PERIOD = 40;

    private final FrameSizes sizes;
    private final @Nullable Mcs fixed;
    private int advisedRung;
    private int framesSinceProbe;

    McsChooser(FrameSizes sizes, @Nullable Mcs fixed) {
        this.sizes = sizes;
        this.fixed = fixed;
    }

    void follow(Mcs advice) {
        advisedRung = Math.max(0, LADDER.indexOf(advice));
    }

    Mcs usual() {
        return fixed == null ? LADDER.get(advisedRung) : fixed;
    }

    /** Returns the MCS whose capacity the next data frame may fill. */
    Mcs forNextFrame(boolean underLoad) {
        if (fixed == null && underLoad && advisedRung + 1 < LADDER.size() && ++framesSinceProbe >= PROBE_PERIOD) {
            framesSinceProbe = 0;
            return LADDER.get(advisedRung + 1);
        }
        return usual();
    }

    /** Returns the sturdiest MCS that holds a finished frame. Every frame lasts as long, so the margin is free. */
    Mcs toCarry(int bytes) {
        if (fixed != null) {
            return fixed;
        }
        int rung = 0;
        while (sizes.capacity(LADDER.get(rung)) < bytes) {
            rung++;
        }
        return LADDER.get(rung);
    }
}
