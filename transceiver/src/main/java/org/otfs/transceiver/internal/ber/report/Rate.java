package org.otfs.transceiver.internal.ber.report;

import org.otfs.transceiver.internal.ber.campaign.Result;
import org.otfs.transceiver.internal.ber.campaign.Tally;

/** The rate that a point is judged by: of frames if it is coded, and of bits if not. */
record Rate(double value, Tally.Interval interval, boolean fewErrors) {
    static Rate of(Result result) {
        Tally tally = result.tally();
        return result.point().scenario().mcs().isCoded()
                ? new Rate(tally.fer(), tally.ferInterval(), tally.hasFewFrameErrors())
                : new Rate(tally.ber(), tally.berInterval(), tally.hasFewBitErrors());
    }
}
