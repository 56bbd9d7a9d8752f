package org.otfs.dsp.channel;

import java.util.function.IntToDoubleFunction;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Topology;

/** Sends a known signal through the simulator, and measures what comes out with nothing but the samples. */
final class Sounder {
    /** Long enough for any channel here to fill. */
    private static final int SETTLING = 1024;

    private Sounder() {}

    /** Returns the output for a real input, from sample 1024 on. */
    static ComplexBuffer pass(ChannelSettings settings, double rateHz, int samples, IntToDoubleFunction signal) {
        SimulatedChannel channel = new SimulatedChannel(settings, Topology.SINGLE, rateHz, rateHz, 1);
        ComplexBuffer in = new ComplexBuffer(samples + 2 * SETTLING);
        for (int i = 0; i < in.length(); i++) {
            in.set(i, signal.applyAsDouble(i), 0);
        }
        ComplexBuffer[] out = {new ComplexBuffer(channel.mostOutputs(in.length()))};
        channel.process(new ComplexBuffer[] {in}, 0, in.length(), out, 0);
        ComplexBuffer settled = new ComplexBuffer(samples);
        out[0].copyTo(SETTLING, settled, 0, samples);
        return settled;
    }

    /** Returns the mean of {@code x[i + lag] conj(x[i])} over a stretch, as its real and imaginary parts. */
    static double[] correlation(ComplexBuffer x, int from, int count, int lag) {
        double[] sum = new double[2];
        for (int i = from; i < from + count; i++) {
            sum[0] += ((double) x.re[i + lag] * x.re[i] + (double) x.im[i + lag] * x.im[i]) / count;
            sum[1] += ((double) x.im[i + lag] * x.re[i] - (double) x.re[i + lag] * x.im[i]) / count;
        }
        return sum;
    }

    static double power(ComplexBuffer x, int from, int count) {
        return correlation(x, from, count, 0)[0];
    }

    static double meanCyclesPerSample(ComplexBuffer x, int from, int count) {
        double[] turn = correlation(x, from, count, 1);
        return Math.atan2(turn[1], turn[0]) / (2 * Math.PI);
    }

    /** Returns the power of one spectral line in a stretch, through a Hann window. */
    static double linePower(ComplexBuffer x, int from, int count, double cyclesPerSample) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < count; i++) {
            double weight = (1 - Math.cos(2 * Math.PI * i / count)) / count;
            double cos = Math.cos(2 * Math.PI * cyclesPerSample * i);
            double sin = Math.sin(2 * Math.PI * cyclesPerSample * i);
            re += weight * (x.re[from + i] * cos + x.im[from + i] * sin);
            im += weight * (x.im[from + i] * cos - x.re[from + i] * sin);
        }
        return re * re + im * im;
    }

    static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
