package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.transceiver.internal.report.PowerSpectrum;

/** The power spectrum of a run of samples, by Welch's method. */
final class SpectrumView {
    private static final int BINS = 256;
    private static final double FLOOR_DB = -140;

    private final PowerSpectrum spectrum = new PowerSpectrum(BINS);
    private final float[] powers = new float[BINS];
    private int updates;

    void update(ComplexBuffer samples) {
        spectrum.estimate(samples, powers);
        updates++;
    }

    void describe(ObjectNode state) {
        if (updates > 0) {
            state.putObject("spectrum")
                    .put("number", updates)
                    .put("floor_db", FLOOR_DB)
                    .put("levels", Levels.decibels(powers, FLOOR_DB, 0));
        }
    }
}
