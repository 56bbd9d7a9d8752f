package org.otfs.transceiver.internal.link.protocol;

/** A smoothed delay and its spread, with the weights that TCP uses. */
final class DelayEstimate {
    private final long firstTimeoutNanos;
    private double meanNanos = Double.NaN;
    private double spreadNanos;

    DelayEstimate(long firstTimeoutNanos) {
        this.firstTimeoutNanos = firstTimeoutNanos;
    }

    void add(long nanos) {
        if (Double.isNaN(meanNanos)) {
            meanNanos = (double) nanos;
            spreadNanos = nanos / 2.0;
        } else {
            spreadNanos += (Math.abs(nanos - meanNanos) - spreadNanos) / 4;
            meanNanos += (nanos - meanNanos) / 8;
        }
    }

    /** Returns NaN until something was measured. */
    double meanNanos() {
        return meanNanos;
    }

    /** Returns a delay that is seldom exceeded. */
    long timeoutNanos() {
        return Double.isNaN(meanNanos) ? firstTimeoutNanos : (long) (meanNanos + 4 * spreadNanos);
    }
}
