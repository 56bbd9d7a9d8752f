package org.otfs.dsp;

/** A symbol detector of one's own, to stand in for message passing after the paper's threshold estimate. */
@FunctionalInterface
public interface Detector {
    /**
     * Estimates the frame's data symbols. It may be called again for the same frame, as when the header turns out to name
     * another constellation than QPSK.
     */
    void detect(DetectorFrame frame);
}
