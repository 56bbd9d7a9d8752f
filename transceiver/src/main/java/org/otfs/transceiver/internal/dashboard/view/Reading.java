package org.otfs.transceiver.internal.dashboard.view;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.pipeline.ReceiveCounts;
import org.otfs.transceiver.internal.pipeline.StageTime;

/**
 * A station's counters at one moment.
 *
 * @param receiving the processor time of the receiver's stages
 * @param sending that of the transmitter's, if this program has one
 */
record Reading(
        long nanos,
        Sums sums,
        ReceiveCounts counts,
        long underruns,
        List<StageTime> receiving,
        List<StageTime> sending) {
    /** The readings that make a second. */
    static final int RECENT = 2;

    /** By layer, and for the layer that is picked by waveform. */
    record Sums(List<Totals> layers, Map<Waveform, Totals> waveforms) {}

    static Reading last(List<Reading> readings) {
        return before(readings, 0);
    }

    /** Returns the reading that many before the last, or else the first. */
    static Reading before(List<Reading> readings, int count) {
        return readings.get(Math.max(0, readings.size() - 1 - count));
    }

    List<Totals> layers() {
        return sums.layers;
    }

    Totals of(Waveform waveform) {
        return Objects.requireNonNull(sums.waveforms.get(waveform));
    }

    double secondsSince(Reading earlier) {
        return 1e-9 * (nanos - earlier.nanos);
    }
}
