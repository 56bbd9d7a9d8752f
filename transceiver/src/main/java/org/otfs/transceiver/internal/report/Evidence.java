package org.otfs.transceiver.internal.report;

import org.otfs.dsp.FrameFormat;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.frame.InputFaults;

/**
 * All that a diagnosis may rest on, for a whole run or for its latest part.
 *
 * @param faults always those of the whole run
 * @param cleanPreambles of {@link InputFaults#cleanPreambles}, those in this part
 */
record Evidence(
        FrameFormat format,
        SampleSource source,
        FrameTally frames,
        Symptoms symptoms,
        InputLevel level,
        InputFaults faults,
        long cleanPreambles) {
    double spacingHz() {
        return format.layout().profile().spacingHz();
    }

    boolean isMirrored() {
        return 2 * frames.mirrored > frames.withHeader;
    }

    /** Returns where the carrier was found, from the centre of the samples; NaN without headers. */
    double carrierHz() {
        return source.carrierOffsetHz() + (isMirrored() ? -1 : 1) * frames.carrierOffsetHz();
    }
}
