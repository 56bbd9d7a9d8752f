package org.otfs.dsp;

import org.otfs.dsp.internal.transform.LineFft;

/**
 * The four unitary transforms of OTFS with rectangular pulses, each in place on M x N values.
 *
 * <p>The delay-Doppler grid keeps Doppler bin k and delay bin l at index {@code k * M + l}. The time-frequency grid
 * keeps block n and subcarrier m at {@code n * M + m}. Samples run in time order. One thread uses an instance at a time.
 */
public final class OtfsTransforms {
    private final int delayBins;
    private final int dopplerBins;
    private final LineFft alongDelay;
    private final LineFft alongDoppler;

    /** Prepares the transforms for a grid of any size. */
    public OtfsTransforms(int delayBins, int dopplerBins) {
        this.delayBins = delayBins;
        this.dopplerBins = dopplerBins;
        alongDelay = new LineFft(delayBins);
        alongDoppler = new LineFft(dopplerBins);
    }

    /** Inverse symplectic finite Fourier transform: delay-Doppler grid to time-frequency grid. */
    public void isfft(ComplexBuffer grid) {
        transformRows(grid, false);
        transformColumns(grid, true);
    }

    /** Heisenberg transform: time-frequency grid to samples. */
    public void heisenberg(ComplexBuffer grid) {
        transformRows(grid, true);
    }

    /** Wigner transform: samples to time-frequency grid. */
    public void wigner(ComplexBuffer samples) {
        transformRows(samples, false);
    }

    /** Symplectic finite Fourier transform: time-frequency grid to delay-Doppler grid. */
    public void sfft(ComplexBuffer grid) {
        transformRows(grid, true);
        transformColumns(grid, false);
    }

    private void transformRows(ComplexBuffer grid, boolean inverse) {
        if (grid.length() != delayBins * dopplerBins) {
            throw new IllegalArgumentException(
                    "a " + delayBins + " x " + dopplerBins + " grid does not have " + grid.length() + " values");
        }
        for (int row = 0; row < dopplerBins; row++) {
            alongDelay.transform(grid, grid, row * delayBins, 1, inverse);
        }
    }

    private void transformColumns(ComplexBuffer grid, boolean inverse) {
        for (int column = 0; column < delayBins; column++) {
            alongDoppler.transform(grid, grid, column, delayBins, inverse);
        }
    }
}
