package org.otfs.dsp.channel;

/** One row of a tapped delay line. The path gives its delay, its mean power, and a Doppler shift that it has at rest. */
public record ChannelTap(ChannelPath path, Fading fading) {
    /** What motion does to a tap. */
    public enum Fading {
        /** Nothing. */
        FIXED,
        /** It keeps its level, and is shifted by 0.7 of the largest Doppler shift, as in 3GPP TR 38.901. */
        LINE_OF_SIGHT,
        /** It is scattered from all sides, which gives Rayleigh fading with the classical Doppler spectrum. */
        RAYLEIGH
    }
}
