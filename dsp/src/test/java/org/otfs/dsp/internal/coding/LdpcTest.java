package org.otfs.dsp.internal.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.SharedFiles;

class LdpcTest {
    @ParameterizedTest
    @CsvSource({"648,1,2", "648,2,3", "648,3,4", "648,5,6", "1944,1,2", "1944,2,3", "1944,3,4", "1944,5,6"})
    void codewordsSatisfyTheStandardsChecksAndAreCorrected(int length, int numerator, int denominator)
            throws IOException {
        LdpcCode code = LdpcCode.of(length, (double) numerator / denominator);
        int z = length / 24;
        List<String> lines = Files.readAllLines(SharedFiles.require("ldpc-80211n.txt"));
        int title = lines.indexOf("n=" + length + " rate=" + numerator + "/" + denominator + " Z=" + z);
        byte[] codeword = randomCodeword(code, new SplittableRandom(length));

        for (String row : lines.subList(title + 1, title + 1 + 24 - 24 * numerator / denominator)) {
            String[] shifts = row.strip().split(" +", -1);
            for (int i = 0; i < z; i++) {
                int parity = 0;
                for (int column = 0; column < 24; column++) {
                    int shift = Integer.parseInt(shifts[column]);
                    parity ^= shift < 0 ? 0 : codeword[column * z + (i + shift) % z];
                }
                assertThat(parity).isZero();
            }
        }
        assertThat(frameErrorRate(code, 5, 50, 20)).isZero();
    }

    /** AFF3CT's layered sum-product decoder reaches 8.95e-3 at 4.0 dB with 10 iterations. */
    @Test
    void shortHighRateCodeIsWithinThreeTenthsOfADecibelOfSumProduct() {
        LdpcCode code = LdpcCode.of(648, 5.0 / 6);
        double atReference = frameErrorRate(code, 4.0, 20_000, 10);
        double allowed = frameErrorRate(code, 4.3, 20_000, 10);
        System.out.println(
                "LDPC (648, 540) frame error rate: " + atReference + " at 4.0 dB, " + allowed + " at 4.3 dB");
        assertThat(allowed).isLessThan(8.95e-3);
        assertThat(atReference).as("min-sum cannot beat sum-product by much").isGreaterThan(6e-3);
    }

    @Test
    void erasedWordIsNotACodeword() {
        assertThat(new LdpcDecoder(LdpcCode.of(648, 0.5)).decode(new short[648], 5))
                .isFalse();
    }

    private static double frameErrorRate(LdpcCode code, double ebN0Db, int frames, int iterations) {
        SplittableRandom random = new SplittableRandom(1);
        double variance = 0.5 * code.length() / code.dataBits() / Math.pow(10, ebN0Db / 10);
        LdpcDecoder decoder = new LdpcDecoder(code);
        short[] soft = new short[code.length()];
        int errors = 0;
        for (int frame = 0; frame < frames; frame++) {
            byte[] codeword = randomCodeword(code, random);
            for (int i = 0; i < soft.length; i++) {
                double received = 1 - 2 * codeword[i] + Math.sqrt(variance) * random.nextGaussian();
                soft[i] = (short) Math.round(Constellation.SOFT_SCALE * 2 * received / variance);
            }
            decoder.decode(soft, iterations);
            boolean wrong = false;
            for (int i = 0; i < code.dataBits(); i++) {
                wrong |= (soft[i] < 0) != (codeword[i] == 1);
            }
            errors += wrong ? 1 : 0;
        }
        return (double) errors / frames;
    }

    private static byte[] randomCodeword(LdpcCode code, SplittableRandom random) {
        byte[] codeword = new byte[code.length()];
        for (int i = 0; i < code.dataBits(); i++) {
            codeword[i] = (byte) random.nextInt(2);
        }
        new LdpcEncoder(code).encode(codeword);
        return codeword;
    }
}
