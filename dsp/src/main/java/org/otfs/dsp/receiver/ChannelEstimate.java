package org.otfs.dsp.receiver;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;

/**
 * The channel from each member of a {@link LayerGroup} to each antenna. An estimator writes either delay-Doppler taps or
 * taps over time. A detector reads whichever it likes, so any detector can follow any estimator. Not for users to implement.
 */
public interface ChannelEstimate {
    /**
     * A cyclic shift of the grid, as in the paper's equation 2. With delay d, Doppler q and gain h, it carries the symbol of
     * cell (k, l) to cell (k + q, l + d), times {@code h exp(j 2 pi q l / MN)}. Where l + d passes the last column, it is
     * also multiplied by {@code exp(-j 2 pi (k + q) / N)}.
     */
    interface Tap {
        int member();

        int antenna();

        /** Returns d, from 0 to {@link GridLayout#maxDelay}. */
        int delayBins();

        /** Returns q, of either sign. */
        int dopplerBins();

        double re();

        double im();
    }

    /** Returns the number of delay-Doppler taps of all links together. */
    int tapCount();

    /** Returns one of them. An estimate that was written over time gives the strongest 40 of each link. */
    Tap tap(int index);

    /** Writes one link's taps as N rows of L + 1, where L is {@link GridLayout#maxDelay}: that of q and d in row q mod N, column d. */
    void tapGrid(int member, int antenna, ComplexBuffer gains);

    /** Returns {@link #errorPower} plus the power that the delay-Doppler taps leave out. */
    double tapErrorPower();

    /**
     * Writes the gain that each of the frame's MN sent samples meets on its way through one delay. Within a block, it is
     * a straight line or a cubic in time.
     */
    void tapOverTime(int member, int antenna, int delayBins, ComplexBuffer gains);

    /** Returns the variance that the estimate's error adds to each received value, averaged over the antennas. */
    double errorPower();

    /** Empties the estimate, so that it can be written anew in either form. */
    void clear();

    /** Adds a {@link Tap}. */
    void addTap(int member, int antenna, int delayBins, int dopplerBins, double re, double im);

    /** Sets one delay from the gain that each of the frame's MN sent samples meets. */
    void setTapOverTime(int member, int antenna, int delayBins, ComplexBuffer gains);

    /** Sets {@link #errorPower}, which starts at 0. Detectors count it as noise. */
    void setErrorPower(double power);
}
