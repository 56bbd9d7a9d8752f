package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.transform.LineFft;

/** The power spectrum of a run of samples, by Welch's method. */
final class SpectrumView {
    private static final int BINS = 256;
    private static final double FLOOR_DB = -140;

    private final LineFft fft = new LineFft(BINS);
    private final ComplexBuffer segment = new ComplexBuffer(BINS);
    private final float[] window = new float[BINS];
    private final float[] powers = new float[BINS];
    private int updates;

    SpectrumView() {
        // Hann's window, scaled so that the bins add up to the samples' mean power.
        for (int i = 0; i < BINS; i++) {
            window[i] = (float) ((1 - Math.cos(2 * Math.PI * i / BINS)) / Math.sqrt(1.5 * BINS));
        }
    }

    void update(ComplexBuffer samples) {
        Arrays.fill(powers, 0);
        int segments = samples.length() / BINS;
        for (int start = 0; start < segments * BINS; start += BINS) {
            for (int i = 0; i < BINS; i++) {
                segment.set(i, window[i] * samples.re[start + i], window[i] * samples.im[start + i]);
            }
            fft.transform(segment, segment, 0, 1, false);
            for (int i = 0; i < BINS; i++) {
                powers[(i + BINS / 2) % BINS] += segment.power(i) / segments;
            }
        }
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
