package org.otfs.dsp.internal.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a textbook's checks and its sum-product decoder, which share nothing with ours but the shift tables. */
class LdpcReferenceTest {
    private static final int WORDS = 40;
    private static final int ITERATIONS = 30;

    /** What min-sum on integers may lose against sum-product. */
    private static final double ALLOWED_LOSS_DB = 0.5;

    /** Each checksum is of the standard's table, row by row, one byte to a shift and -1 for a zero block. */
    @ParameterizedTest
    @CsvSource({
        "648, 1, 2, 274630634",
        "648, 2, 3, 674350983",
        "648, 3, 4, 313329161",
        "648, 5, 6, 322936691",
        "1944, 1, 2, 1161247465",
        "1944, 2, 3, 2284191154",
        "1944, 3, 4, 2988375815",
        "1944, 5, 6, 2202873912"
    })
    void theTablesAreTheStandardsAndCodewordsSatisfyThem(int length, int numerator, int denominator, long checksum) {
        LdpcCode code = LdpcCode.of(length, (double) numerator / denominator);
        CRC32 crc = new CRC32();
        for (int block = 0; block < 24 * code.layers(); block++) {
            crc.update(code.shift(block / 24, block % 24));
        }
        assertThat(crc.getValue()).isEqualTo(checksum);

        byte[] data = randomData(code, new SplittableRandom(length));
        byte[] codeword = data.clone();
        new LdpcEncoder(code).encode(codeword);
        assertThat(codeword).startsWith(Arrays.copyOf(data, code.dataBits()));
        assertThat(holds(checks(code), codeword)).isTrue();
    }

    /** Each Eb/N0 lies in its code's waterfall, where sum-product loses some words and not all. */
    @ParameterizedTest
    @CsvSource({
        "648, 1, 2, 1.1",
        "648, 2, 3, 1.9",
        "648, 3, 4, 2.4",
        "648, 5, 6, 3.1",
        "1944, 1, 2, 1.0",
        "1944, 5, 6, 2.9"
    })
    void theDecoderIsWithinHalfADecibelOfSumProduct(int length, int numerator, int denominator, double ebN0Db) {
        LdpcCode code = LdpcCode.of(length, (double) numerator / denominator);
        int[][] checks = checks(code);
        LdpcDecoder decoder = new LdpcDecoder(code);
        SplittableRandom random = new SplittableRandom(1);
        int byReference = 0;
        int byOurs = 0;
        for (int word = 0; word < WORDS; word++) {
            byte[] sent = randomData(code, random);
            new LdpcEncoder(code).encode(sent);
            double[] noise = IntStream.range(0, length)
                    .mapToDouble(bit -> random.nextGaussian())
                    .toArray();
            byReference += Arrays.equals(sumProduct(checks, ratios(code, sent, noise, ebN0Db)), sent) ? 1 : 0;

            double[] ratios = ratios(code, sent, noise, ebN0Db + ALLOWED_LOSS_DB);
            short[] soft = new short[length];
            for (int bit = 0; bit < length; bit++) {
                soft[bit] = (short) Math.round(Constellation.SOFT_SCALE * ratios[bit]);
            }
            boolean claimed = decoder.decode(soft, ITERATIONS);
            byte[] decided = signs(
                    IntStream.range(0, length).mapToDouble(bit -> soft[bit]).toArray());
            assertThat(!claimed || holds(checks, decided))
                    .as("what it calls a codeword is one")
                    .isTrue();
            byOurs += Arrays.equals(decided, sent) ? 1 : 0;
        }
        assertThat(byReference).isStrictlyBetween(0, WORDS);
        assertThat(byOurs).isGreaterThanOrEqualTo(byReference);
    }

    private static byte[] randomData(LdpcCode code, SplittableRandom random) {
        byte[] bits = new byte[code.length()];
        for (int bit = 0; bit < code.dataBits(); bit++) {
            bits[bit] = (byte) random.nextInt(2);
        }
        return bits;
    }

    /** Returns the bits that each row of the parity-check matrix adds up. */
    private static int[][] checks(LdpcCode code) {
        int z = code.length() / 24;
        return IntStream.range(0, code.length() - code.dataBits())
                .mapToObj(row -> IntStream.range(0, 24)
                        .filter(column -> code.shift(row / z, column) >= 0)
                        .map(column -> column * z + (row + code.shift(row / z, column)) % z)
                        .toArray())
                .toArray(int[][]::new);
    }

    private static boolean holds(int[][] checks, byte[] bits) {
        return Arrays.stream(checks)
                .allMatch(check -> Arrays.stream(check).map(bit -> bits[bit]).sum() % 2 == 0);
    }

    /** Returns log P(0) / P(1) for each bit, sent as +1 or -1. */
    private static double[] ratios(LdpcCode code, byte[] sent, double[] noise, double ebN0Db) {
        double variance = code.length() / (2.0 * code.dataBits() * Math.pow(10, ebN0Db / 10));
        return IntStream.range(0, sent.length)
                .mapToDouble(bit -> 2 * (1 - 2 * sent[bit] + Math.sqrt(variance) * noise[bit]) / variance)
                .toArray();
    }

    private static byte[] signs(double[] ratios) {
        byte[] bits = new byte[ratios.length];
        for (int bit = 0; bit < bits.length; bit++) {
            bits[bit] = (byte) (ratios[bit] < 0 ? 1 : 0);
        }
        return bits;
    }

    /** Gallager's decoder by the tanh rule, one check after another. */
    private static byte[] sumProduct(int[][] checks, double[] beliefs) {
        double[][] messages =
                Arrays.stream(checks).map(check -> new double[check.length]).toArray(double[][]::new);
        for (int iteration = 0; iteration < ITERATIONS && !holds(checks, signs(beliefs)); iteration++) {
            for (int row = 0; row < checks.length; row++) {
                int[] bits = checks[row];
                double[] meanSigns = new double[bits.length];
                for (int edge = 0; edge < bits.length; edge++) {
                    beliefs[bits[edge]] -= messages[row][edge];
                    meanSigns[edge] = 1 - 2 / (1 + Math.exp(beliefs[bits[edge]]));
                }
                for (int edge = 0; edge < bits.length; edge++) {
                    double product = 1 - 1e-12;
                    for (int other = 0; other < bits.length; other++) {
                        product *= other == edge ? 1 : meanSigns[other];
                    }
                    messages[row][edge] = Math.log((1 + product) / (1 - product));
                    beliefs[bits[edge]] += messages[row][edge];
                }
            }
        }
        return signs(beliefs);
    }
}
