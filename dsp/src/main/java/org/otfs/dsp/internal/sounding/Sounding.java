package org.otfs.dsp.internal.sounding;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.PilotEchoes;

/** One frame's impulse responses between two antennas, copied so that another thread can study them. Reusable. */
public final class Sounding {
    final int taps;

    int rows;

    /** The time from one response to the next. Under OFDM it is a symbol with its prefix. */
    double blocksPerRow = 1;

    /** Tap d of row n is at {@code n * taps + d}. */
    final ComplexBuffer responses;

    /** The variance of the noise in each response. */
    double noise;

    public Sounding(GridLayout layout) {
        rows = layout.isolatesBlocks() ? layout.dopplerBins() + 1 : layout.dopplerBins();
        taps = layout.maxDelay() + 1;
        responses = new ComplexBuffer(rows * taps);
    }

    /** Takes one link's responses, and the noise variance of the samples that they came from. */
    public void take(PilotEchoes echoes, double sampleNoise, int antenna, int port) {
        take(echoes, sampleNoise, antenna, port, 1);
    }

    /** The same for responses that are further apart than a block, and so fewer. */
    public void take(PilotEchoes echoes, double sampleNoise, int antenna, int port, double stepBlocks) {
        rows = echoes.rows();
        blocksPerRow = stepBlocks;
        for (int row = 0; row < rows; row++) {
            echoes.responses(antenna, port).copyTo(row * echoes.stride(), responses, row * taps, taps);
        }
        noise = sampleNoise / echoes.pilotPower();
    }

    public void copyFrom(Sounding other) {
        other.responses.copyTo(0, responses, 0, responses.length());
        noise = other.noise;
        rows = other.rows;
        blocksPerRow = other.blocksPerRow;
    }
}
