package org.otfs.transceiver.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;

class FrontEndQualityTest {
    private static final FrontEndQuality.Band BAND = new FrontEndQuality.Band(8e6, 1.5e6, 2e6);

    /** White noise of -40 dBFS, of which a quarter falls in the band. */
    private final ComplexBuffer samples = new ComplexBuffer(1 << 18);

    FrontEndQualityTest() {
        Random random = new Random(1);
        double sigma = 0.01 / Math.sqrt(2);
        for (int i = 0; i < samples.length(); i++) {
            samples.set(i, sigma * random.nextGaussian(), sigma * random.nextGaussian());
        }
    }

    @Test
    void noiseAloneHasNoImageAndNoSpur() {
        FrontEndQuality found = FrontEndQuality.measure(samples, BAND);
        assertThat(found.noiseDbfs()).isCloseTo(-46.02, within(0.1));
        assertThat(found.dcDbfs()).isLessThan(-85);
        assertThat(found.imageDb()).isNaN();
        assertThat(found.imageLimitDb()).isLessThan(-40);
        assertThat(found.spurs()).isEmpty();
    }

    /** The second line lies half way between two bins. */
    @Test
    void dcAndLinesAreMeasuredAndDoNotRaiseTheFloor() {
        addLine(0, 0.1);
        addLine(-2e6, 0.003);
        addLine(1_753_906.25, 0.01);
        FrontEndQuality found = FrontEndQuality.measure(samples, BAND);
        assertThat(found.noiseDbfs()).isCloseTo(-46.02, within(0.1));
        assertThat(found.dcDbfs()).isCloseTo(-20, within(0.05));
        assertThat(found.spurs())
                .satisfiesExactly(spur -> assertSpur(spur, 254e3, -40), spur -> assertSpur(spur, -3.5e6, -50.46));
        assertThat(found.spurs()).extracting(FrontEndQuality.Spur::inBand).containsExactly(true, false);
    }

    /** The image ratio is (1 + g² - 2g cos φ) / (1 + g² + 2g cos φ). */
    @ParameterizedTest
    @CsvSource({"1, 0, -24.8", "0, 5, -27.2", "0.5, 3, -28.2", "6.02, 0, -9.5"})
    void theImageFollowsFromTheImbalance(double gainDb, double phaseDegrees, double imageDb) {
        double gain = Math.pow(10, gainDb / 20);
        double phase = Math.toRadians(phaseDegrees);
        for (int i = 0; i < samples.length(); i++) {
            samples.im[i] = (float) (gain * (samples.im[i] * Math.cos(phase) + samples.re[i] * Math.sin(phase)));
        }
        assertThat(FrontEndQuality.measure(samples, BAND).imageDb()).isCloseTo(imageDb, within(0.6));
    }

    private void addLine(double hertz, double amplitude) {
        for (int i = 0; i < samples.length(); i++) {
            double phase = 2 * Math.PI * hertz * i / BAND.rateHz();
            samples.set(i, samples.re[i] + amplitude * Math.cos(phase), samples.im[i] + amplitude * Math.sin(phase));
        }
    }

    private static void assertSpur(FrontEndQuality.Spur spur, double offsetHz, double dbfs) {
        assertThat(spur.offsetHz()).isCloseTo(offsetHz, within(8e3));
        assertThat(spur.dbfs()).isCloseTo(dbfs, within(0.2));
    }
}
