package org.otfs.transceiver.internal.ber.report;

import org.otfs.transceiver.internal.ber.campaign.Result;
import org.otfs.transceiver.internal.ber.campaign.Tally;

/** The rate that a point is judged by: of frames if it is coded, and of bits if not. */
record Rate(double value, Tally.Interval interval, boolean fewErrors) {
    /** Weighted draws meet errors even where they are rare, so only the interval tells whether there were enough. */
    private static final double WIDEST_WEIGHTED_INTERVAL = 10;

    static Rate of(Result result) {
        Tally tally = result.tally();
        Rate rate = result.point().scenario().mcs().isCoded()
                ? new Rate(tally.fer(), tally.ferInterval(), tally.hasFewFrameErrors())
                : new Rate(tally.ber(), tally.berInterval(), tally.hasFewBitErrors());
        return result.isWeighted() && rate.interval.high() > WIDEST_WEIGHTED_INTERVAL * rate.interval.low()
                ? new Rate(rate.value, rate.interval, true)
                : rate;
    }
}
