package org.otfs.radio.internal.hardware;

/**
 * What one direction of a radio really carries, once it is set up.
 *
 * @param summary the settings in force, in one line for people
 */
public record StreamShape(double sampleRateHz, int channels, double carrierOffsetHz, Gains gains, String summary) {
    /** Oscillators and amplifiers settle while this much silence goes out ahead of a burst. */
    private static final double LEAD_IN_SECONDS = 2e-3;

    /** Returns the number of silent samples that lead a burst. */
    public int leadInSamples() {
        return (int) Math.ceil(LEAD_IN_SECONDS * sampleRateHz);
    }
}
