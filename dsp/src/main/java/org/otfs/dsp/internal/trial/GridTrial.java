package org.otfs.dsp.internal.trial;

import java.util.List;
import java.util.SplittableRandom;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.channel.GridChannel.Echo;

/** Sends one random frame at a time and counts its errors. One thread uses an instance. */
public abstract sealed class GridTrial permits OtfsTrial, OfdmTrial, OfdmAirTrial {
    /**
     * What became of one layer of a frame.
     *
     * @param iterations the detector's, as a mean if it ran several times
     * @param taps how many the detector worked with; 0 if it takes no list of taps
     */
    public record LayerCount(int bits, int errors, double iterations, int taps) {}

    final double noiseVariance;

    GridTrial(double noiseVariance) {
        this.noiseVariance = noiseVariance;
    }

    /** Takes the echoes of each link, ordered by receiver, then antenna, then port. Each downlink user is a receiver. */
    public abstract List<LayerCount> send(List<List<Echo>> links, SplittableRandom data, SplittableRandom noise);

    /** Returns a record that each later {@link #send} fills. Only OTFS has one. */
    public TrialRecord keepRecord() {
        throw new UnsupportedOperationException("this waveform has no delay-Doppler grid");
    }

    final void fillWithNoise(SplittableRandom noise, ComplexBuffer samples) {
        double deviation = Math.sqrt(noiseVariance / 2);
        for (int i = 0; i < samples.length(); i++) {
            samples.set(i, deviation * noise.nextGaussian(), deviation * noise.nextGaussian());
        }
    }
}
