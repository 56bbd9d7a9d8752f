package org.otfs.examples;

import java.io.IOException;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;

/** Prints the level of a radio's first second at 915 MHz. It needs only {@code hw-bindings}. */
public final class ReadRadio {
    private ReadRadio() {}

    /** Takes a radio's name, such as {@code hackrf} or {@code file:capture.cs8}. */
    public static void main(String[] args) throws IOException {
        RadioSettings settings = RadioSettings.builder()
                .sampleRateHz(2.4e6)
                .rxFrequencyHz(915e6)
                .rxChannels(1)
                .txChannels(0)
                .build();
        try (Radio radio = Radios.open(args[0], settings)) {
            SampleSource source = radio.source();
            SampleBlock block = new SampleBlock(source.channels(), 16_384);
            long samples = 0;
            double energy = 0;
            while (samples < source.sampleRateHz() && source.read(block)) {
                float[] re = block.re(0);
                float[] im = block.im(0);
                for (int i = 0; i < block.count(); i++) {
                    energy += re[i] * re[i] + im[i] * im[i];
                }
                samples += block.count();
            }
            System.out.printf("%d samples at %.0f dBFS%n", samples, 10 * Math.log10(energy / samples));
        }
    }
}
