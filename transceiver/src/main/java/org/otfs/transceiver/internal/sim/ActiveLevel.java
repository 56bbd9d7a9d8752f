package org.otfs.transceiver.internal.sim;

import java.util.Arrays;
import org.otfs.radio.SampleBlock;

/** Measures one channel of a recording where its signal is on, whatever silence or faint noise lies between. */
public final class ActiveLevel {
    private static final int STRETCH_SAMPLES = 256;
    private static final int LOWEST_DB = -300;
    private static final int HIGHEST_DB = 300;

    /** A stretch this far under the level that holds most of the energy is a pause. */
    private static final int PAUSE_DB = 10;

    private final int channel;
    private final double[] energyByDb = new double[HIGHEST_DB - LOWEST_DB + 1];
    private final long[] samplesByDb = new long[energyByDb.length];
    private double energy;
    private int samples;

    public ActiveLevel(int channel) {
        this.channel = channel;
    }

    public void add(SampleBlock block) {
        float[] re = block.re(channel);
        float[] im = block.im(channel);
        for (int i = 0; i < block.count(); i++) {
            energy += (double) re[i] * re[i] + (double) im[i] * im[i];
            if (++samples == STRETCH_SAMPLES) {
                endStretch();
            }
        }
    }

    /** Returns the mean power of the active samples so far; 0 if there are none. */
    public double power() {
        endStretch();
        double half = Arrays.stream(energyByDb).sum() / 2;
        int typical = energyByDb.length - 1;
        for (double above = energyByDb[typical]; above < half; above += energyByDb[typical]) {
            typical--;
        }
        int lowest = Math.max(0, typical - PAUSE_DB);
        long active = Arrays.stream(samplesByDb).skip(lowest).sum();
        return active == 0 ? 0 : Arrays.stream(energyByDb).skip(lowest).sum() / active;
    }

    private void endStretch() {
        if (energy > 0 && Double.isFinite(energy)) {
            int bin = (int) Math.max(0, Math.min(energyByDb.length - 1, 10 * Math.log10(energy / samples) - LOWEST_DB));
            energyByDb[bin] += energy;
            samplesByDb[bin] += samples;
        }
        energy = 0;
        samples = 0;
    }
}
