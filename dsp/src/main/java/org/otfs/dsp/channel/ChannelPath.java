package org.otfs.dsp.channel;

/** One propagation path. Its gain is an amplitude. */
public record ChannelPath(double delaySeconds, double dopplerHz, double gainRe, double gainIm) {
    /** Returns the squared magnitude of the gain. */
    public double power() {
        return gainRe * gainRe + gainIm * gainIm;
    }

    /** Returns the path with its gain multiplied. */
    public ChannelPath scaled(double factor) {
        return new ChannelPath(delaySeconds, dopplerHz, factor * gainRe, factor * gainIm);
    }

    /** Returns the path with this added to its delay. */
    public ChannelPath delayed(double seconds) {
        return new ChannelPath(delaySeconds + seconds, dopplerHz, gainRe, gainIm);
    }

    /** Returns the path with this added to its Doppler shift. */
    public ChannelPath shifted(double hertz) {
        return new ChannelPath(delaySeconds, dopplerHz + hertz, gainRe, gainIm);
    }

    /** Returns the path with its phase advanced. */
    public ChannelPath turned(double radians) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return new ChannelPath(delaySeconds, dopplerHz, gainRe * cos - gainIm * sin, gainRe * sin + gainIm * cos);
    }
}
