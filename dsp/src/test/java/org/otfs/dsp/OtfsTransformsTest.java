package org.otfs.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.internal.transform.ColumnFft;

class OtfsTransformsTest {
    @ParameterizedTest
    @CsvSource({"8, 4", "12, 7", "16, 32"})
    void isfftIsThePapersDoubleSumAndSfftUndoesIt(int m, int n) {
        ComplexBuffer grid = random(m * n);
        ComplexBuffer expected = new ComplexBuffer(m * n);
        for (int out = 0; out < m * n; out++) {
            int block = out / m;
            for (int in = 0; in < m * n; in++) {
                int doppler = in / m;
                double angle = 2 * Math.PI * ((double) block * doppler / n - (double) (out % m) * (in % m) / m);
                expected.re[out] +=
                        (float) ((grid.re[in] * Math.cos(angle) - grid.im[in] * Math.sin(angle)) / Math.sqrt(m * n));
                expected.im[out] +=
                        (float) ((grid.re[in] * Math.sin(angle) + grid.im[in] * Math.cos(angle)) / Math.sqrt(m * n));
            }
        }
        OtfsTransforms transforms = new OtfsTransforms(m, n);
        transforms.isfft(grid);
        assertClose(grid, expected);
        transforms.sfft(grid);
        assertClose(grid, random(m * n));
    }

    @ParameterizedTest
    @CsvSource({"16, 4", "10, 8", "128, 16", "48, 32", "150, 14", "512, 128", "16, 512"})
    void fusedFormEqualsTheNamedTransforms(int m, int n) {
        OtfsTransforms transforms = new OtfsTransforms(m, n);
        ColumnFft fused = new ColumnFft(n, m);
        ComplexBuffer actual = new ComplexBuffer(m * n);

        ComplexBuffer samples = random(m * n);
        fused.inverse(samples, actual);
        transforms.isfft(samples);
        transforms.heisenberg(samples);
        assertClose(actual, samples);

        ComplexBuffer grid = random(m * n);
        fused.forward(grid, actual);
        transforms.wigner(grid);
        transforms.sfft(grid);
        assertClose(actual, grid);
    }

    private static ComplexBuffer random(int length) {
        SplittableRandom random = new SplittableRandom(length);
        ComplexBuffer values = new ComplexBuffer(length);
        for (int i = 0; i < length; i++) {
            values.set(i, random.nextGaussian(), random.nextGaussian());
        }
        return values;
    }

    private static void assertClose(ComplexBuffer actual, ComplexBuffer expected) {
        assertThat(actual.re).containsExactly(expected.re, within(1e-5f));
        assertThat(actual.im).containsExactly(expected.im, within(1e-5f));
    }
}
