package org.otfs.dsp.internal.sync;

/** What sets one antenna's I and Q right. Mutable; as made, it changes nothing. */
final class IqBalance {
    /** How far Q is behind I, in the radio's samples. */
    double skewSamples;

    /** With {@link #imageIm}: the multiple of the signal's conjugate whose addition cancels the image. */
    double imageRe;

    double imageIm;

    void set(double newSkewSamples, double newImageRe, double newImageIm) {
        skewSamples = newSkewSamples;
        imageRe = newImageRe;
        imageIm = newImageIm;
    }

    void copyFrom(IqBalance other) {
        set(other.skewSamples, other.imageRe, other.imageIm);
    }

    boolean isSameAs(IqBalance other) {
        return skewSamples == other.skewSamples && imageRe == other.imageRe && imageIm == other.imageIm;
    }

    /** Returns the power of the image that gain and phase errors leave, relative to the signal. */
    double imagePower() {
        return imageRe * imageRe + imageIm * imageIm;
    }
}
