package org.otfs.dsp;

import org.otfs.dsp.internal.transform.ColumnFft;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/**
 * The four unitary transforms of OTFS with rectangular pulses, as in section II-B of the paper. Each works in place on M x N values.
 *
 * <p>The delay-Doppler grid keeps Doppler bin k and delay bin l at index {@code k * M + l}. The time-frequency grid
 * keeps block n and subcarrier m at {@code n * M + m}. Samples run in time order. One thread uses an instance at a time.
 */
public final class OtfsTransforms {
    private final int delayBins;
    private final int dopplerBins;
    private final LineFft alongDelay;
    private final LineFft alongDoppler;
    private final ColumnFft alongDopplerAtOnce;

    /** Prepares the transforms for a grid of any size. */
    public OtfsTransforms(int delayBins, int dopplerBins) {
        this.delayBins = delayBins;
        this.dopplerBins = dopplerBins;
        alongDelay = new LineFft(delayBins);
        alongDoppler = new LineFft(dopplerBins);
        alongDopplerAtOnce = new ColumnFft(dopplerBins, delayBins);
    }

    /** Inverse symplectic finite Fourier transform: delay-Doppler grid to time-frequency grid. */
    public void isfft(ComplexBuffer grid) {
        transformRows(grid, FftDirection.FORWARD);
        transformColumns(grid, FftDirection.INVERSE);
    }

    /** Heisenberg transform: time-frequency grid to samples. */
    public void heisenberg(ComplexBuffer grid) {
        transformRows(grid, FftDirection.INVERSE);
    }

    /** Wigner transform: samples to time-frequency grid. */
    public void wigner(ComplexBuffer samples) {
        transformRows(samples, FftDirection.FORWARD);
    }

    /** Symplectic finite Fourier transform: time-frequency grid to delay-Doppler grid. */
    public void sfft(ComplexBuffer grid) {
        transformRows(grid, FftDirection.INVERSE);
        transformColumns(grid, FftDirection.FORWARD);
    }

    /**
     * {@link #isfft} and then {@link #heisenberg}, into another buffer. Their M-point transforms cancel, which leaves one
     * N-point transform for each delay bin. This is what the transmitter runs.
     */
    public void isfftAndHeisenberg(ComplexBuffer grid, ComplexBuffer samples) {
        requireTwoGrids(grid, samples);
        alongDopplerAtOnce.inverse(grid, samples);
    }

    /** {@link #wigner} and then {@link #sfft}, fused likewise. This is what the receiver runs. */
    public void wignerAndSfft(ComplexBuffer samples, ComplexBuffer grid) {
        requireTwoGrids(samples, grid);
        alongDopplerAtOnce.forward(samples, grid);
    }

    private void requireTwoGrids(ComplexBuffer in, ComplexBuffer out) {
        requireGrid(in);
        requireGrid(out);
        if (in.re == out.re) {
            throw new IllegalArgumentException("the fused transforms do not work in place: give them two buffers");
        }
    }

    private void requireGrid(ComplexBuffer grid) {
        if (grid.length() != delayBins * dopplerBins) {
            throw new IllegalArgumentException(
                    "a " + delayBins + " x " + dopplerBins + " grid does not have " + grid.length() + " values");
        }
    }

    private void transformRows(ComplexBuffer grid, FftDirection direction) {
        requireGrid(grid);
        for (int row = 0; row < dopplerBins; row++) {
            alongDelay.transform(grid, grid, row * delayBins, 1, direction);
        }
    }

    private void transformColumns(ComplexBuffer grid, FftDirection direction) {
        for (int column = 0; column < delayBins; column++) {
            alongDoppler.transform(grid, grid, column, delayBins, direction);
        }
    }
}
