package org.otfs.transceiver.internal.ber.trial;

import java.util.List;

/**
 * What one frame came to.
 *
 * @param bits the information bits of each stream or user
 * @param errors how many of them were wrong
 * @param iterations the detector's, as a mean if it ran several times
 * @param taps how many the detector worked with, as a mean; 0 if it takes no list of taps
 * @param weight how much the frame counts; 1 unless the draws are weighted
 */
public record FrameCount(List<Integer> bits, List<Integer> errors, double iterations, double taps, double weight) {
    public FrameCount {
        bits = List.copyOf(bits);
        errors = List.copyOf(errors);
    }

    public long totalBits() {
        return bits.stream().mapToLong(Integer::longValue).sum();
    }

    public long totalErrors() {
        return errors.stream().mapToLong(Integer::longValue).sum();
    }
}
