package org.otfs.transceiver.internal.ber.trial;

/**
 * What receives a frame, and how hard it tries.
 *
 * @param maxTaps for each pair of antennas; weaker taps count as noise
 * @param patience message passing ends after this many iterations that leave no more symbols confident
 * @param damping the weight of a new message, against the one before it
 * @param reestimates how many of the last passes start from a new estimate, made from the decided data
 */
public record ReceiverSettings(
        Estimator estimator,
        Detector detector,
        int maxTaps,
        int iterations,
        int patience,
        double damping,
        int reestimates) {
    public enum Estimator {
        THRESHOLD,
        SMOOTHED,
        KNOWN
    }

    public enum Detector {
        MP,
        EP,
        LMMSE
    }

    /** Tells whether the receiver sees the channel as a list of taps, which {@link #maxTaps} bounds. */
    public boolean listsTaps() {
        return detector == Detector.MP || estimator == Estimator.THRESHOLD;
    }
}
