package org.otfs.dsp.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;

class PolyphaseBankTest {
    private static final int HALF_LENGTH = 12;
    private static final int COUNT = 2003;

    /** The input is exactly as long as the filter needs, and the output has a mark on each side. */
    @ParameterizedTest
    @CsvSource({
        "5, 4, 0",
        "4, 5, 0",
        "125, 96, 0.37",
        "96, 125, 0.999",
        "25, 9, 0.5",
        "3, 2, 0.25",
        "1, 1, 0.6",
        "6, 25, 0"
    })
    void aToneComesOutAsTheToneAtTheNewTimes(int inputs, int outputs, double fraction) {
        double step = (double) inputs / outputs;
        double start = HALF_LENGTH - 1 + fraction;
        double cycles = 0.11;
        ComplexBuffer in = new ComplexBuffer((int) (start + (COUNT - 1) * step) + HALF_LENGTH + 1);
        Mixer.fillPhasors(1, 0, cycles, in, in.length());
        ComplexBuffer out = new ComplexBuffer(COUNT + 2);
        Arrays.fill(out.re, 7);

        Interpolator.lowPass(1, HALF_LENGTH).interpolate(in, start, step, out, 1, COUNT);

        double worst = 0;
        for (int i = 0; i < COUNT; i++) {
            double angle = 2 * Math.PI * cycles * (start + i * step);
            worst = Math.max(worst, Math.hypot(out.re[i + 1] - Math.cos(angle), out.im[i + 1] - Math.sin(angle)));
        }
        assertThat(worst).isLessThan(0.003);
        assertThat(new float[] {out.re[0], out.re[COUNT + 1]}).containsOnly(7);
    }
}
