package org.otfs.radio.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleCodec;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleReader;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.iq.Streams;
import org.otfs.radio.internal.sigmf.MetadataFuzzer;

class ReaderPropertiesTest {
    @Property(seed = "11", tries = 150)
    void samplesDoNotDependOnHowAPipeCutsTheBytes(
            @ForAll @Size(max = 200) byte[] bytes,
            @ForAll @IntRange(min = 1, max = 3) int channels,
            @ForAll @IntRange(min = 1, max = 40) int piece,
            @ForAll @IntRange(min = 1, max = 20) int capacity)
            throws IOException {
        InputStream trickle = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int at, int count) {
                return super.read(into, at, Math.min(piece, count));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
        List<Float> expected = new ArrayList<>();
        for (int at = 0; at < bytes.length - bytes.length % (4 * channels); at += 2) {
            expected.add((bytes[at + 1] * 256 + Byte.toUnsignedInt(bytes[at])) / 32768f);
        }
        StreamLayout layout = new StreamLayout(SampleFormat.CS16, channels, 1e6);
        try (SampleReader reader = Streams.reader(trickle, layout, line -> {})) {
            assertThat(Streams.drain(reader, capacity).values()).isEqualTo(expected);
        }
    }

    @Property(seed = "14", tries = 40)
    void encodingGivesTheNearestLevelInRange(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int bytesEach,
            @ForAll @IntRange(min = 1, max = 3000) int count) {
        Random random = new Random(seed);
        float[] values = new float[4 * count];
        float[] expected = new float[values.length];
        double fullScale = Math.pow(2, 8 * bytesEach - 1);
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
            expected[i] =
                    (float) (Math.max(-fullScale, Math.min(fullScale - 1, Math.rint(values[i] * fullScale))) / fullScale
                            + 0.0);
        }
        SampleCodec codec =
                new SampleCodec(SampleFormat.littleEndian(SampleFormat.Component.valueOf("I" + 8 * bytesEach)), 2);
        ByteBuffer bytes = ByteBuffer.allocate(count * codec.stride());
        SampleBlock block = Streams.block(2, values);
        codec.encode(block, 0, count / 2, bytes);
        codec.encode(block, count / 2, count - count / 2, bytes);
        codec.decode(bytes.flip(), block, count);
        assertThat(Streams.values(block)).isEqualTo(Streams.values(Streams.block(2, expected)));
    }

    @Property(seed = "12")
    void aDamagedWavHeaderIsReadOrRefusedInOneLine(@ForAll long seed) {
        WavFuzzer.fuzzerTestOneInput(damage(
                WavHeader.encode(new StreamLayout(SampleFormat.CS16, 1, 1e6), 400)
                        .array(),
                seed));
    }

    @Property(seed = "13")
    void damagedMetadataIsReadOrRefusedInOneLine(@ForAll long seed) throws IOException {
        try (InputStream whole =
                ReaderPropertiesTest.class.getResourceAsStream("/fuzz/MetadataFuzzer/seed.sigmf-meta")) {
            MetadataFuzzer.fuzzerTestOneInput(damage(whole.readAllBytes(), seed));
        }
    }

    @Property(seed = "15", tries = 300)
    void theDamagedHeadersOfOtherProgramsAreReadOrRefusedInOneLine(@ForAll long seed) {
        byte[] segment = OtherPrograms.gnuRadio(9, OtherPrograms.GNU_RADIO_FLOAT, 1e6, 8, 915e6);
        GnuRadioFuzzer.fuzzerTestOneInput(damage(OtherPrograms.join(segment, new byte[8], segment), seed));
        SdriqFuzzer.fuzzerTestOneInput(damage(OtherPrograms.sdriq(1_000_000, 915_000_000, 24), seed));
        WavFuzzer.fuzzerTestOneInput(damage(OtherPrograms.wavWithAuxi(915_000_000), seed));
    }

    private static byte[] damage(byte[] bytes, long seed) {
        Random random = new Random(seed);
        for (int left = random.nextInt(3); left >= 0; left--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
