package org.otfs.dsp.internal.transform;

/** The sign of a Fourier transform's exponent: negative if forward. */
public enum FftDirection {
    FORWARD,
    INVERSE
}
