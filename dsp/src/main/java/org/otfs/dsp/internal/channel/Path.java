package org.otfs.dsp.internal.channel;

/** One propagation path. */
public record Path(double delaySeconds, double dopplerHz, double gainRe, double gainIm) {
    public double power() {
        return gainRe * gainRe + gainIm * gainIm;
    }

    public Path scaled(double factor) {
        return new Path(delaySeconds, dopplerHz, factor * gainRe, factor * gainIm);
    }
}
