package org.otfs.radio.internal.soapy;

/** Finds the losses that a driver does not report. */
interface LossDetector {
    /** For a driver that reports every loss. Its timestamps may come from the host's clock, and prove nothing. */
    LossDetector NONE = (samples, skippedSamples) -> false;

    /** For a driver whose timestamps count samples. */
    LossDetector BY_TIMESTAMPS = (samples, skippedSamples) -> skippedSamples != 0;

    /**
     * Notes a read, and tells whether samples have been lost since the last.
     *
     * @param skippedSamples how far its timestamp is past the end of the last read; 0 if either has none
     */
    boolean findsLoss(int samples, long skippedSamples);
}
