package org.otfs.dsp.internal.sync;

/** Bounds how often something dear is done: a few times at once, and on average once in so many samples. */
final class Allowance {
    private final int most;
    private final double samplesForEach;
    private double left;
    private long countedUntil;

    Allowance(int most, double samplesForEach) {
        this.most = most;
        this.samplesForEach = samplesForEach;
        left = most;
    }

    /** Takes one at this place in the stream, if {@code reserve} more are then left for better causes. */
    boolean take(long position, int reserve) {
        left = Math.min(most, left + Math.max(0, position - countedUntil) / samplesForEach);
        countedUntil = Math.max(countedUntil, position);
        if (left < 1 + reserve) {
            return false;
        }
        left--;
        return true;
    }

    /** Gives one back if it was well spent, and returns whether it was. */
    boolean refundIf(boolean wellSpent) {
        left += wellSpent ? 1 : 0;
        return wellSpent;
    }
}
