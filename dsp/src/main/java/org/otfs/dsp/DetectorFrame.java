package org.otfs.dsp;

/**
 * What a {@link Detector} is given, and where it answers. Valid only during the call, and not for users to implement.
 *
 * <p>A cell is {@code k * M + l}. A tap of delay d, Doppler q and gain h carries the symbol of cell (k, l) to cell
 * (k + q, l + d), both modulo the grid, times {@code h exp(j 2 pi q l / MN)}. Where l + d passes the last column, it is
 * also multiplied by {@code exp(-j 2 pi (k + q) / N)}. Symbols have unit mean energy.
 */
public interface DetectorFrame {
    /** Returns M. */
    int delayBins();

    /** Returns N. */
    int dopplerBins();

    /** Returns the received delay-Doppler grid. The detector may overwrite it. */
    ComplexBuffer received();

    /** Returns the variance of the noise in each cell, with the estimate's own error counted in. */
    double noiseVariance();

    /** Returns the number of taps in the channel estimate. */
    int tapCount();

    /** Returns a tap's delay in bins, from 0. */
    int tapDelay(int tap);

    /** Returns a tap's Doppler shift in bins, of either sign. */
    int tapDoppler(int tap);

    /** Returns the real part of a tap's gain. */
    double tapRe(int tap);

    /** Returns the imaginary part of a tap's gain. */
    double tapIm(int tap);

    /** Returns 2, 4 or 6 for a cell of square QAM, and 0 for the pilot and its guard. */
    int bitsPerSymbol(int cell);

    /** Says that a cell's symbol is this value, give or take Gaussian noise. A cell left unset counts as erased. */
    void setEstimate(int cell, double re, double im, double variance);
}
