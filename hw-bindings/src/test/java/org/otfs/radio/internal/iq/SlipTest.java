package org.otfs.radio.internal.iq;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleFormat.Component;

class SlipTest {
    private static final int SAMPLES = 12_000;

    /** A twentieth of the shortest frame. */
    private static final int MOST_SPOILT_VALUES = 256;

    private static final List<DoubleUnaryOperator> CONVERTERS = List.of(
            x -> x,
            x -> Math.max(-0.3, Math.min(0.3, x)),
            x -> x + 0.3,
            x -> 0,
            x -> level(x, 128) / 128,
            x -> (int) (level(x, 128) / 128 * 32_767) / 32_768.0,
            x -> Math.rint(level(x, 128) / 128 * 32_767) / 32_768,
            x -> level(x, 2048) / 2048,
            x -> level(x, 2048) / 32_768);

    private final List<String> warnings = new ArrayList<>();

    private static double level(double value, int fullScale) {
        return Math.max(-fullScale, Math.min(fullScale - 1, Math.rint(value * fullScale)));
    }

    private static SampleFormat format(String name) {
        return name.equals("cs24")
                ? SampleFormat.littleEndian(Component.I24)
                : SampleFormat.named(name).orElseThrow();
    }

    private static byte[] encode(SampleFormat format, float[] values) {
        ByteBuffer bytes =
                ByteBuffer.allocate(values.length * format.component().bytes());
        new SampleCodec(format, 1).encode(Streams.block(1, values), 0, values.length / 2, bytes);
        return bytes.array();
    }

    private static byte[] noise(SampleFormat format, double deviation, DoubleUnaryOperator converter) {
        Random random = new Random(1);
        float[] values = new float[2 * SAMPLES];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) converter.applyAsDouble(deviation * random.nextGaussian());
        }
        return encode(format, values);
    }

    private static float[] interleaved(SampleBlock block, float[] values, int at) {
        for (int i = 0; i < block.count(); i++) {
            values[at + 2 * i] = block.re(0)[i];
            values[at + 2 * i + 1] = block.im(0)[i];
        }
        return values;
    }

    /** Returns the values as they are stored, with no search for slips. */
    private static float[] stored(SampleFormat format, byte[] bytes) {
        SampleBlock block = new SampleBlock(1, bytes.length / format.bytesPerSample());
        new SampleCodec(format, 1).decode(ByteBuffer.wrap(bytes), block, block.capacity());
        return interleaved(block, new float[2 * block.count()], 0);
    }

    private static byte[] without(byte[] bytes, int count, int... places) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        int from = 0;
        for (int place : places) {
            kept.write(bytes, from, place - from);
            from = place + count;
        }
        kept.write(bytes, from, bytes.length - from);
        return kept.toByteArray();
    }

    private float[] read(SampleFormat format, byte[] bytes, int pieceBytes) throws IOException {
        InputStream pipe = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int at, int count) {
                return super.read(into, at, Math.min(pieceBytes, count));
            }

            @Override
            public synchronized int available() {
                return pieceBytes == Integer.MAX_VALUE ? super.available() : 0;
            }
        };
        float[] values = new float[bytes.length];
        int count = 0;
        try (SampleReader reader = Streams.reader(pipe, new StreamLayout(format, 1, 1e6), warnings::add)) {
            for (SampleBlock block = new SampleBlock(1, 4096); reader.read(block); count += 2 * block.count()) {
                interleaved(block, values, count);
            }
        }
        warnings.removeIf(line -> line.contains("ends within a sample"));
        return Arrays.copyOf(values, count);
    }

    private static int differences(float[] actual, float[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        int count = 0;
        for (int i = 0; i < expected.length; i++) {
            count += actual[i] == expected[i] ? 0 : 1;
        }
        return count;
    }

    @ParameterizedTest
    @ValueSource(strings = {"cs16", "cu16", "cs16_be", "cs24", "cs32", "cu32", "cf32", "cf32_be", "cf64"})
    void healthySamplesStayAsTheyAre(String name) throws IOException {
        SampleFormat format = format(name);
        for (DoubleUnaryOperator converter : CONVERTERS) {
            for (double deviation : new double[] {1e-4, 3e-3, 0.03, 0.15, 0.5, 3}) {
                byte[] bytes = noise(format, deviation, converter);
                assertThat(differences(read(format, bytes, Integer.MAX_VALUE), stored(format, bytes)))
                        .isZero();
            }
        }
        byte[] random = new byte[SAMPLES * format.bytesPerSample()];
        new Random(2).nextBytes(random);
        read(format, random, Integer.MAX_VALUE);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cs16", "cu16", "cs16_be", "cs24", "cs32", "cu32", "cf32", "cf32_be", "cf64"})
    void afterAnyLossOfBytesTheValuesAreWholeAgainAtOnce(String name) throws IOException {
        SampleFormat format = format(name);
        int width = format.component().bytes();
        byte[] bytes = noise(format, 0.14, x -> x);
        float[] sent = stored(format, bytes);
        for (int lost = 1; lost < width; lost++) {
            warnings.clear();
            int place = 5000 * format.bytesPerSample() + lost;

            float[] got = read(format, without(bytes, lost, place), Integer.MAX_VALUE);

            // Nothing in the bytes tells a long loss from a short gain, which differ by one whole value.
            int valuesLost = 2 * lost > width ? 1 : 0;
            assertThat(Arrays.copyOf(got, 9_900)).isEqualTo(Arrays.copyOf(sent, 9_900));
            assertThat(Arrays.copyOfRange(got, 10_100, 20_000))
                    .isEqualTo(Arrays.copyOfRange(sent, 10_100 + valuesLost, 20_000 + valuesLost));
            assertThat(warnings)
                    .singleElement()
                    .asString()
                    .containsPattern("slip at about sample (49[5-9]|50[0-4])\\d ");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0.0015", "0, 0.25", "1, 0.5", "2, 0.05", "4, 0.14", "5, 0.14", "7, 0.14", "8, 0.05"})
    void aLostByteIsFoundWhateverConverterFilledTheSixteenBits(int converter, double deviation) throws IOException {
        byte[] bytes = noise(SampleFormat.CS16, deviation, CONVERTERS.get(converter));

        float[] got = read(SampleFormat.CS16, without(bytes, 1, 20_001), Integer.MAX_VALUE);

        assertThat(differences(got, stored(SampleFormat.CS16, bytes))).isLessThan(MOST_SPOILT_VALUES);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1000, Integer.MAX_VALUE})
    void manySlipsAreMendedHoweverAPipeCutsTheBytes(int pieceBytes) throws IOException {
        byte[] bytes = noise(SampleFormat.CS16, 0.1, x -> x);
        int[] places = {3001, 9000, 16_383, 22_000, 27_002, 32_768, 41_000};

        float[] got = read(SampleFormat.CS16, without(bytes, 1, places), pieceBytes);

        assertThat(differences(got, stored(SampleFormat.CS16, bytes))).isLessThan(MOST_SPOILT_VALUES);
        assertThat(warnings).hasSize(6).last().asString().contains("7 times in all");
    }

    @Test
    void aSlipInSilenceCostsNothingOfTheNextBurst() throws IOException {
        byte[] bytes = noise(SampleFormat.CF32, 0.1, x -> x);
        Arrays.fill(bytes, 8 * 2000, 8 * 7000, (byte) 0);

        float[] got = read(SampleFormat.CF32, without(bytes, 1, 8 * 3000), Integer.MAX_VALUE);

        assertThat(differences(got, stored(SampleFormat.CF32, bytes))).isLessThanOrEqualTo(4);
    }
}
