package org.otfs.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Detector;
import org.otfs.dsp.DetectorFrame;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Receiver;
import org.otfs.dsp.Transmitter;

/** A rake detector: it gathers each symbol's echoes, and treats the other symbols as noise. It needs only {@code dsp}. */
public final class OwnDetector implements Detector {
    @Override
    public void detect(DetectorFrame frame) {
        double energy = 0;
        double strongest = 0;
        for (int tap = 0; tap < frame.tapCount(); tap++) {
            double power = frame.tapRe(tap) * frame.tapRe(tap) + frame.tapIm(tap) * frame.tapIm(tap);
            energy += power;
            strongest = Math.max(strongest, power);
        }
        for (int cell = 0; energy > 0 && cell < frame.received().length(); cell++) {
            if (frame.bitsPerSymbol(cell) > 0) {
                combine(frame, cell, energy, (frame.noiseVariance() + energy - strongest) / energy);
            }
        }
    }

    private static void combine(DetectorFrame frame, int cell, double energy, double variance) {
        int m = frame.delayBins();
        int n = frame.dopplerBins();
        ComplexBuffer grid = frame.received();
        double re = 0;
        double im = 0;
        for (int tap = 0; tap < frame.tapCount(); tap++) {
            int row = Math.floorMod(cell / m + frame.tapDoppler(tap), n);
            int column = cell % m + frame.tapDelay(tap);
            double turns = (double) frame.tapDoppler(tap) * (cell % m) / m / n - (column >= m ? (double) row / n : 0);
            double cos = Math.cos(2 * Math.PI * turns);
            double sin = Math.sin(2 * Math.PI * turns);
            double gainRe = frame.tapRe(tap) * cos - frame.tapIm(tap) * sin;
            double gainIm = frame.tapRe(tap) * sin + frame.tapIm(tap) * cos;
            int echo = row * m + column % m;
            re += gainRe * grid.re[echo] + gainIm * grid.im[echo];
            im += gainRe * grid.im[echo] - gainIm * grid.re[echo];
        }
        frame.setEstimate(cell, re / energy, im / energy, variance);
    }

    public static void main(String[] args) {
        Profile profile = Profile.NARROW;
        double rateHz = profile.lowestRateHz();
        Transmitter transmitter = new Transmitter(profile, rateHz, 1);
        ComplexBuffer samples = new ComplexBuffer(transmitter.frameSamples());
        byte[] payload = "found by a rake".getBytes(UTF_8);
        transmitter.modulate(Mcs.QPSK_1_2, payload, 0, payload.length, true, samples);

        int echoSamples = 5;
        for (int i = samples.length() - 1; i >= echoSamples; i--) {
            samples.re[i] -= 0.4f * samples.im[i - echoSamples];
            samples.im[i] += 0.4f * samples.re[i - echoSamples];
        }

        Receiver receiver = new Receiver(
                profile, rateHz, new OwnDetector(), frame -> System.out.println(UTF_8.decode(frame.payload())));
        receiver.push(samples, 0, samples.length());
        receiver.flush();
    }
}
