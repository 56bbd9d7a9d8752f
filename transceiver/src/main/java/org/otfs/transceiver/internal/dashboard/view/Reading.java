package org.otfs.transceiver.internal.dashboard.view;

import java.util.List;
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
        List<Totals> layers,
        ReceiveCounts counts,
        long underruns,
        List<StageTime> receiving,
        List<StageTime> sending) {
    double secondsSince(Reading earlier) {
        return 1e-9 * (nanos - earlier.nanos);
    }
}
