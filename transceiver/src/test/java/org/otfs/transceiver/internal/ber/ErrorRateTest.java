package org.otfs.transceiver.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otfs.transceiver.internal.ber.BerRun.ber;
import static org.otfs.transceiver.internal.ber.BerRun.firstPoint;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded error rates against theory and against the paper. */
class ErrorRateTest {
    /** The paper's bins of delay and Doppler on a grid a sixteenth the size. */
    private static final String SMALL_PAPER =
            "--grid 128x32 --spacing 60k --speed 1920 --doppler integer --pulse ideal --frames 400 --weighted --snr 10 ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--estimator known",
                "--estimator threshold --pulse ideal",
                "--estimator known --detector lmmse",
                "--estimator smoothed --pilot-peak 25",
                "--waveform ofdm",
                "--uplink 2 --estimator known",
                "--downlink 3"
            })
    void whiteNoiseGivesTheTextbookRate(String options) throws IOException {
        double expected = Erf.erfc(Math.sqrt(Math.pow(10, 0.5) / 2)) / 2;
        assertThat(ber("--grid 64x16 --channel awgn --snr 5 --frames 30 " + options))
                .isCloseTo(expected, withinPercentage(8));
    }

    @Test
    void ofdmGivesTheRateOfRayleighFading() throws IOException {
        double perBit = 10 / 2.0;
        assertThat(ber("--waveform ofdm --grid 128x4 --spacing 60k --snr 10 --frames 1500"))
                .isCloseTo((1 - Math.sqrt(perBit / (1 + perBit))) / 2, withinPercentage(6));
    }

    /** At rest on this grid all paths share one bin. */
    @Test
    void weightedDrawsGiveTheRatesOfFlatRayleighFading() throws IOException {
        double perBit = 1000 / 2.0;
        JsonNode point =
                firstPoint("--grid 16x4 --channel epa --speed 0 --estimator known --pulse ideal --doppler integer"
                        + " --snr 30 --weighted --frames 6000");
        assertThat(point.get("ber").asDouble())
                .isCloseTo((1 - Math.sqrt(perBit / (1 + perBit))) / 2, withinPercentage(10));
        assertThat(point.get("bit_errors").asDouble())
                .isGreaterThan(
                        10 * point.get("ber").asDouble() * point.get("bits").asDouble());

        double frameBits = point.get("bits").asDouble() / point.get("frames").asDouble();
        double fer = 0;
        double step = 1e-5;
        for (double power = step / 2; power < 0.05; power += step) {
            double ber = Erf.erfc(Math.sqrt(perBit * power)) / 2;
            fer += step * Math.exp(-power) * (1 - Math.pow(1 - ber, frameBits));
        }
        assertThat(point.get("fer").asDouble()).isCloseTo(fer, withinPercentage(15));
    }

    @Test
    void figureSixHoldsOnASmallGrid() throws IOException {
        double weakPilot = ber(SMALL_PAPER + "--pilot-snr 30");
        double strongPilot = ber(SMALL_PAPER + "--pilot-snr 40");
        // These frames leave a rate uncertain by 10%, and this is not quite the paper's grid.
        assertThat(weakPilot).isBetween(2.02e-2 / 1.5, 2.02e-2 * 1.5);
        assertThat(strongPilot).isBetween(1.42e-2 / 1.5, 1.42e-2 * 1.5).isLessThan(weakPilot / 1.2);
        assertThat(strongPilot).isLessThan(1.1 * ber(SMALL_PAPER + "--estimator known"));
        assertThat(ber(SMALL_PAPER + "--waveform ofdm")).isGreaterThan(2 * strongPilot);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--doppler integer --pulse ideal --pilot 126,15",
                "--doppler integer --pilot 127,0",
                "--guard reduced:2 --speed 30 --pulse ideal",
                "--estimator known --delay fractional",
                "--estimator known --detector ep --pulse ideal --speed 500",
                "--estimator threshold --detector ep --doppler integer --speed 500",
                "--detector ep --delay fractional --speed 500 --qam 16",
                "--detector ep --antennas 2x2",
                "--detector ep --uplink 2 --shares all --antennas 1x3",
                "--detector ep --downlink 3 --shares 2,1,1 --mcs 16qam-1/2",
                "--doppler integer --antennas 2x3 --speed 500",
                "--doppler integer --uplink 3 --shares 1,2,3 --speed 500",
                "--doppler integer --downlink 3 --speed 500",
                "--waveform ofdm --mcs 64qam-2/3 --delay fractional"
            })
    void everySchemeIsNearlyCleanInLittleNoise(String options) throws IOException {
        JsonNode point = firstPoint("--grid 128x16 --unit-power --snr 28 --pilot-snr 55 --frames 4 " + options);
        assertThat(point.get("streams"))
                .isNotEmpty()
                .allSatisfy(stream -> assertThat(stream.get("ber").asDouble()).isLessThan(2e-3));
    }

    @Test
    void aLowerDampingEndsTheOscillationOnSixteenQam() throws IOException {
        String link = "--grid 128x16 --guard-delay 6 --pulse ideal --qam 16 --estimator known --unit-power --snr 28"
                + " --speed 500 --frames 30 --iterations 100 --patience 100";
        assertThat(ber(link)).isGreaterThan(1e-3);
        assertThat(ber(link + " --damping 0.3")).isLessThan(1e-4);
    }

    @Test
    void aSecondReceiveAntennaHelps() throws IOException {
        String link = "--grid 64x16 --doppler integer --snr 8 --frames 60 --antennas ";
        assertThat(ber(link + "1x2")).isLessThan(ber(link + "1x1") / 3);
    }

    @Test
    void estimatingAgainFromTheDataHelps() throws IOException {
        String link = "--grid 128x16 --detector ep --delay fractional --unit-power --speed 500 --snr 12 --frames 60";
        assertThat(ber(link)).isLessThan(0.9 * ber(link + " --reestimate 0"));
    }

    @Test
    void codedOtfsAndOfdmCarryTheSameBitsAndFailUnderCapacity() throws IOException {
        String link = "--grid 128x16 --channel awgn --estimator known --mcs qpsk-1/2 --frames 5 --snr ";
        JsonNode otfs = firstPoint(link + "-1");
        JsonNode ofdm = firstPoint(link + "-1 --waveform ofdm");
        assertThat(ofdm.get("bits")).isEqualTo(otfs.get("bits"));
        assertThat(List.of(otfs, ofdm)).allMatch(point -> point.get("fer").asDouble() == 1);
        assertThat(ber(link + "4") + ber(link + "4 --waveform ofdm")).isZero();
    }
}
