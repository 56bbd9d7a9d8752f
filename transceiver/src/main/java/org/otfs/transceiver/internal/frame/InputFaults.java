package org.otfs.transceiver.internal.frame;

import java.util.List;
import org.otfs.dsp.internal.sync.FaultLog;

/**
 * What a receiver's front end has found wrong with the samples so far.
 *
 * @param tones those taken out, strongest first
 * @param startedSlipped whether the first frame was one value out of step
 * @param slips how often the samples slipped by one value after that
 * @param skewSamples how far Q is behind I
 * @param imagePower that of the mirror image, relative to the signal
 * @param rateError the true sample rate over the stated one, less 1; 0 unless it needed correcting
 * @param crest a frame's highest power over its mean; NaN if none was measured
 * @param cleanPreambles the frames whose preamble came through well enough for the header to do so too
 */
public record InputFaults(
        List<SteadyTone> tones,
        boolean startedSlipped,
        long slips,
        double skewSamples,
        double imagePower,
        double rateError,
        double crest,
        long cleanPreambles) {
    public static final InputFaults NONE =
            new InputFaults(List.of(), /* startedSlipped= */ false, 0, 0, 0, 0, Double.NaN, 0);

    /** A tone at {@code offsetHz} from the centre of the samples. Full scale is a power of 1. */
    public record SteadyTone(double offsetHz, double power) {}

    public static InputFaults of(FaultLog log) {
        return new InputFaults(
                log.tones().stream()
                        .map(tone -> new SteadyTone(tone.offsetHz(), tone.power()))
                        .toList(),
                log.startedSlipped(),
                log.slips(),
                log.skewSamples(),
                log.imagePower(),
                log.rateError(),
                log.crest(),
                log.cleanPreambles());
    }
}
