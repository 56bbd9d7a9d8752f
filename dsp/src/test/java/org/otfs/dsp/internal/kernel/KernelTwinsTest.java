package org.otfs.dsp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.receiver.Likelihoods;

/** Every vector kernel against its scalar twin, on the same random buffers, at whole and awkward lengths. */
class KernelTwinsTest {
    /** Hands out seeded buffers and remembers them, so that everything a kernel could have written is compared. */
    private static final class Buffers {
        final SplittableRandom random = new SplittableRandom(1);
        final List<float[]> all = new ArrayList<>();

        float[] reals(int length, double low, double high) {
            float[] values = new float[length];
            all.add(values);
            return fill(values, low, high);
        }

        float[] fill(float[] values, double low, double high) {
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) random.nextDouble(low, high);
            }
            return values;
        }

        float[] mask(int length) {
            float[] mask = reals(length, 0, 1);
            for (int i = 0; i < length; i++) {
                mask[i] = mask[i] < 0.2 ? 0 : 1;
            }
            return mask;
        }

        ComplexBuffer complex(int length) {
            return new ComplexBuffer(reals(length, -1, 1), reals(length, -1, 1));
        }

        Likelihoods likelihoods(int length, double size) {
            Likelihoods made = new Likelihoods(length);
            fillThree(made.weightedRe, made.weightedIm, made.precision, size);
            return made;
        }

        Gaussians gaussians(int length) {
            Gaussians made = new Gaussians(length);
            fillThree(made.mean.re, made.mean.im, made.variance, 1);
            return made;
        }

        SymbolNodes nodes(int rows, int shifts) {
            SymbolNodes made = new SymbolNodes(rows, shifts, 5);
            System.arraycopy(mask(made.unknown.length), 0, made.unknown, 0, made.unknown.length);
            fill(made.gains.re, -1, 1);
            fill(made.gains.im, -1, 1);
            fillThree(made.messages.mean.re, made.messages.mean.im, made.messages.energy, 0.5);
            return made;
        }

        private void fillThree(float[] re, float[] im, float[] positive, double size) {
            all.addAll(List.of(fill(re, -size, size), fill(im, -size, size), fill(positive, size, 2 * size)));
        }

        void result(float value) {
            all.add(new float[] {value});
        }
    }

    @Test
    void vectorKernelsAreTheOnesInUse() {
        assertThat(List.of(
                        Kernels.ARRAY,
                        Kernels.SEARCH,
                        Kernels.FFT,
                        Kernels.DETECTOR,
                        Kernels.BAND,
                        Kernels.SOFT_BITS,
                        Kernels.LDPC))
                .allSatisfy(kernels ->
                        assertThat(kernels.getClass().getSimpleName()).startsWith("Vector"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 21, 33, 64, 103, 512})
    void arrayKernels(int n) {
        compare(new ArrayKernels(), Kernels.ARRAY, 1e-4f, (kernels, b) -> {
            kernels.fir(b.complex(n + 30), 3, b.reals(17, -1, 1), b.complex(n + 5), 2, n);
            kernels.firBank(b.complex(n + 30), 3, b.reals(5 * 16, -1, 1), b.complex(5 * (n + 1)), n);
            kernels.mix(b.complex(n + 3), 3, b.complex(n), 0.3f, -0.8f, Blend.REPLACE, b.complex(n + 5), 2, n);
            kernels.mix(b.complex(n + 3), 3, b.complex(n), 0.3f, -0.8f, Blend.ADD, b.complex(n + 5), 2, n);
            kernels.scale(b.complex(n + 3), 3, 0.3f, -0.8f, b.complex(n + 5), 2, n);
            kernels.addProduct(b.complex(n), b.complex(n), -1, b.complex(n));
            kernels.addConjugateProduct(b.complex(n), b.complex(n), 0.4f, b.complex(n));
            kernels.matrixProduct(b.reals(35, -1, 1), 5, 7, b.complex(7 * n), n, b.complex(5 * n));
            kernels.matrixProduct(
                    b.reals(35, -1, 1), 5, 7, b.complex(7 * n + 3), 3, n, b.complex(10 * n + 2), 2, 2 * n);
            kernels.addScaled(b.complex(n + 3), 3, 0.3f, -0.8f, b.complex(n + 5), n);
            kernels.columnEnergies(b.complex(7 * n), 6, b.reals(n, -1, 1));
            b.result(kernels.dot(b.reals(n + 1, -1, 1), 1, b.reals(n + 2, -1, 1), 2, n));
            b.result(kernels.sum(b.reals(n + 1, -1, 1), 1, n));
            b.result(kernels.peak(b.reals(n + 1, -2, 1), 1, n));
            float[] dirty = b.fill(new float[n + 4], -1, 1);
            System.arraycopy(new float[] {Float.NaN, Float.NEGATIVE_INFINITY, 1e20f}, 0, dirty, n / 2, 3);
            kernels.copyFinite(dirty, 1, 0.25f, b.reals(n + 2, -1, 1), 2, n);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 5})
    void slidingFilters(int periods) {
        compare(new ArrayKernels(), Kernels.ARRAY, 1e-5f, (kernels, b) -> {
            SlidingTaps filter = new SlidingTaps(32, 7);
            filter.taps = 7;
            filter.outputs = 32;
            filter.inputs = 40;
            filter.offsets[1] = 19;
            b.fill(filter.weights, -1, 1);
            kernels.slidingFir(b.complex(260), 3, filter, b.complex(170), 2, periods);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8, 16, 25, 32, 90})
    void searchKernels(int n) {
        compare(new SearchKernels(), Kernels.SEARCH, 1e-4f, (kernels, b) -> {
            HopSums hops = new HopSums(5);
            for (ComplexBuffer each : List.of(hops.products, hops.sums, hops.energies)) {
                b.all.addAll(List.of(each.re, each.im));
            }
            kernels.sumHops(b.complex(8 * n + 1), 5 * n + 1, 5 * n + 1, n, 3, hops, 1);
            kernels.correlate(b.complex(n + 20), b.complex(21), b.complex(n + 2), n);
        });
    }

    @Test
    void signsArePackedHighestBitFirst() {
        byte[] expected = new byte[15];
        new SplittableRandom(1).nextBytes(expected);
        expected[0] = 0;
        short[] softBits = new short[8 * 14];
        for (int i = 0; i < softBits.length; i++) {
            boolean one = (expected[1 + i / 8] & 0x80 >> i % 8) != 0;
            softBits[i] = (short) (one ? -1 - 200 * i : 200 * i);
        }
        for (LdpcKernels kernels : List.of(new LdpcKernels(), Kernels.LDPC)) {
            byte[] packed = new byte[15];
            kernels.packSigns(softBits, new long[28], packed, 1, 14);
            assertThat(packed).isEqualTo(expected);
        }
    }

    @Test
    void softBitsAreRoundedAndLimitedAlike() {
        int count = 48;
        float[] first = new float[count];
        float[] second = new float[count];
        short[] expected = new short[2 * count];
        for (int i = 0; i < count; i++) {
            first[i] = 35.15f * (i - 18);
            second[i] = -0.13f * i;
            expected[2 * i] = (short) Math.max(-1000, Math.min(1000, Math.rint(2 * first[i])));
            expected[2 * i + 1] = (short) Math.rint(2 * second[i]);
        }
        for (SoftBitKernels kernels : List.of(new SoftBitKernels(), Kernels.SOFT_BITS)) {
            int[] pairs = new int[count];
            kernels.roundPairs(first, second, 2, count, pairs);
            short[] rounded = new short[2 * 37];
            kernels.splitPairs(pairs, 37, rounded);
            assertThat(rounded).isEqualTo(Arrays.copyOf(expected, rounded.length));
            long[] fours = new long[21];
            Arrays.setAll(fours, i -> Integer.toUnsignedLong(pairs[2 * i]) | ((long) pairs[2 * i + 1] << 32));
            short[] split = new short[4 * fours.length];
            kernels.splitFours(fours, fours.length, split);
            assertThat(split).isEqualTo(Arrays.copyOf(expected, split.length));
        }
    }

    @Test
    void pairsAreJoinedAlike() {
        int[] first = new SplittableRandom(1).ints(32).toArray();
        int[] second = new SplittableRandom(2).ints(32).toArray();
        long[] expected = new long[40];
        long[] actual = new long[40];
        new SoftBitKernels().joinPairs(first, second, 32, expected, 1, 20);
        Kernels.SOFT_BITS.joinPairs(first, second, 32, actual, 1, 20);
        assertThat(actual).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 12})
    void bandKernels(int count) {
        int entry = BandKernels.SYSTEMS;
        compare(new BandKernels(), Kernels.BAND, 1e-5f, (kernels, b) -> {
            kernels.correlate(b.complex(20 * entry), 3, b.complex(20 * entry), 1, count, b.complex(4 * entry), 2);
            kernels.eliminate(
                    b.complex(20 * entry), 3, b.complex(40 * entry), 1, 3, count, 2, b.reals(4 * entry, 0, 2), 1);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 16, 48})
    void fftKernels(int run) {
        compare(new FftKernels(), Kernels.FFT, 1e-5f, (kernels, b) -> {
            ComplexBuffer x = b.complex(9 * run);
            kernels.turnAndRadix4(x.re, x.im, run, run, b.reals(8, -1, 1), 2);
            kernels.radix4AndTurn(x.re, x.im, 5 * run, run, b.reals(8, -1, 1), 1);
            kernels.radix2(b.reals(2 * run + 3, -1, 1), 3, run);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7})
    void messagePassingKernels(int shifts) {
        int size = SymbolNodes.SIZE;
        int edges = 8 * size;
        compare(new DetectorKernels(), Kernels.DETECTOR, 5e-4f, (kernels, b) -> {
            SymbolNodes nodes = b.nodes(2, 8);
            nodes.turnTo(1, new int[] {0, 40, 1, 41, 7, 90, 9, 3}, shifts);
            for (Energies kind : Energies.values()) {
                kernels.gather(nodes, kind, b.gaussians(120), 0.5f, b.likelihoods(edges, 1), b.likelihoods(size, 1));
                kernels.gather(nodes, kind, b.gaussians(120), 0.5f, null, b.likelihoods(size, 1));
                kernels.scatter(nodes, kind, b.gaussians(120));
            }
            kernels.gatherMatched(
                    nodes, b.complex(edges), b.complex(120), b.likelihoods(edges, 1), b.likelihoods(size, 1));
            kernels.exclude(nodes, b.reals(size, -1, 1), b.reals(edges, -1, 1));
            kernels.damp(nodes, b.reals(edges, -1, 1), 0.7f, b.reals(2 * edges, -1, 1));
            for (Blend blend : Blend.values()) {
                for (double certainty : new double[] {6, 1e9}) {
                    kernels.dampQpsk(
                            nodes,
                            b.reals(size, -certainty, certainty),
                            b.reals(edges, -2, 2),
                            0.7f,
                            blend,
                            b.reals(2 * edges, -1, 1));
                }
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 16, 112})
    void detectorKernels(int n) {
        compare(new DetectorKernels(), Kernels.DETECTOR, 5e-4f, (kernels, b) -> {
            b.result(kernels.equalize(b.complex(n), b.complex(n), 0.6f, 0.1f, b.complex(n)));
            for (int bits = 2; bits <= 6; bits += 2) {
                for (double sharpness : new double[] {1e-3, 1, 30, 1e5}) {
                    Likelihoods likelihoods = b.likelihoods(n, sharpness);
                    kernels.posterior(
                            Constellation.withBits(bits).levels(),
                            likelihoods.weightedRe,
                            likelihoods.precision,
                            b.reals(n, 0, 1),
                            b.reals(n, 0, 1),
                            b.reals(n, 0, 1),
                            n);
                }
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 50, 20_000})
    void ldpcKernelsAgreeExactly(int size) {
        int z = 81;
        int run = Kernels.LDPC.runFor(z);
        int[][] reads = new int[(z + run - 1) / run][5];
        int lanes = reads.length * run;
        int slot = z + run;
        SplittableRandom random = new SplittableRandom(size);
        short[] beliefs = new short[10 * slot];
        short[] messages = new short[5 * lanes];
        // Both repeat with period z, as the decoder keeps them.
        for (int i = 0; i < 5 * slot; i++) {
            beliefs[i] = i % slot < z ? (short) random.nextInt(-size, size) : beliefs[i - z];
        }
        for (int i = 0; i < messages.length; i++) {
            messages[i] = i % lanes < z ? (short) (random.nextInt(-size, size) / 10) : messages[i - z];
        }
        int[] rotations = {3, 80, 0, 17, 40};
        for (int i = 0; i < reads.length; i++) {
            for (int edge = 0; edge < 5; edge++) {
                reads[i][edge] = edge * slot + (rotations[edge] + i * run) % z;
            }
        }
        int[] writes = {5 * slot, 6 * slot, 7 * slot, 8 * slot, 9 * slot};
        short[] vectorBeliefs = beliefs.clone();
        short[] vectorMessages = messages.clone();

        new LdpcKernels().updateLayer(beliefs, messages, messages, reads, writes, 0, 5, z, run);
        Kernels.LDPC.updateLayer(vectorBeliefs, vectorMessages, vectorMessages, reads, writes, 0, 5, z, run);

        assertThat(vectorBeliefs).isEqualTo(beliefs);
        assertThat(vectorMessages).isEqualTo(messages);
        for (LdpcKernels kernels : List.of(new LdpcKernels(), Kernels.LDPC)) {
            for (short odd : new short[] {5, -5, 0}) {
                Arrays.fill(beliefs, (short) size);
                beliefs[reads[70 / run][3] + 70 % run] = odd;
                assertThat(kernels.layerHolds(beliefs, reads, 0, 5, run)).isEqualTo(odd > 0);
            }
        }
    }

    private static <K> void compare(K scalar, K vector, float tolerance, BiConsumer<K, Buffers> calls) {
        Buffers expected = new Buffers();
        Buffers actual = new Buffers();
        calls.accept(scalar, expected);
        calls.accept(vector, actual);
        for (int i = 0; i < expected.all.size(); i++) {
            assertThat(actual.all.get(i)).as("buffer %d", i).containsExactly(expected.all.get(i), within(tolerance));
        }
    }
}
