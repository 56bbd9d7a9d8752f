package org.otfs.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ReceivedFrame;
import org.otfs.dsp.Receiver;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.Transmitter;

/** Sends three frames through an echo and noise, and prints what arrives. It needs only {@code dsp}. */
public final class WholeLink {
    private WholeLink() {}

    public static void main(String[] args) {
        Profile profile = Profile.NARROW;
        double rateHz = profile.lowestRateHz();
        Transmitter transmitter = new Transmitter(profile, rateHz, 1);
        Receiver receiver = new Receiver(profile, rateHz, ReceiverKind.EP, WholeLink::print);

        ComplexBuffer samples = new ComplexBuffer(transmitter.frameSamples());
        Random noise = new Random(1);
        String[] words = {"delay", "and", "Doppler"};
        for (int i = 0; i < words.length; i++) {
            byte[] payload = words[i].getBytes(UTF_8);
            transmitter.modulate(Mcs.QAM16_3_4, payload, 0, payload.length, i == words.length - 1, samples);
            addEchoAndNoise(samples.re, noise);
            addEchoAndNoise(samples.im, noise);
            receiver.push(samples, 0, samples.length());
        }
        receiver.flush();
    }

    private static void addEchoAndNoise(float[] samples, Random noise) {
        int echoSamples = 3;
        for (int i = samples.length - 1; i >= echoSamples; i--) {
            samples[i] += (float) (0.5 * samples[i - echoSamples] + 0.01 * noise.nextGaussian());
        }
    }

    private static void print(ReceivedFrame frame) {
        System.out.printf("frame %d at %.0f dB: %s%n", frame.sequence(), frame.snrDb(), UTF_8.decode(frame.payload()));
    }
}
