package org.otfs.dsp.internal.detection;

import java.util.List;
import org.otfs.dsp.receiver.Likelihoods;

/** Says when a detector has iterated enough for the decoder to be tried. */
public interface StopRule {
    /** Runs every iteration that is allowed. */
    StopRule COUNT = (iteration, most, likelihoods) -> iteration >= most;

    /** Is asked after each iteration, counted from 1. When it says yes, it may put better likelihoods in their place. */
    boolean stopsAfter(int iteration, int most, List<Likelihoods> likelihoods);
}
