package org.otfs.radio.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.otfs.radio.internal.iq.Streams.AT_1_MHZ;
import static org.otfs.radio.internal.iq.Streams.NO_RATE;
import static org.otfs.radio.internal.iq.Streams.read;
import static org.otfs.radio.internal.iq.Streams.write;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.radio.Radio;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.Streams.Content;

class WavTest {
    @TempDir
    Path folder;

    /** Has the JDK's own encoder write the file. */
    private Path wav(String encoding, int bits, int channels, String hex) throws IOException {
        byte[] data = HexFormat.of().parseHex(hex);
        int frameBytes = channels * bits / 8;
        AudioFormat format =
                new AudioFormat(new AudioFormat.Encoding(encoding), 2e6f, bits, channels, frameBytes, 2e6f, false);
        Path file = folder.resolve("SDR capture.WAV");
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(data), format, data.length / frameBytes),
                AudioFileFormat.Type.WAVE,
                file.toFile());
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "PCM_UNSIGNED, 8, c000",
        "PCM_SIGNED, 16, 00400080",
        "PCM_SIGNED, 24, 000040000080",
        "PCM_SIGNED, 32, 0000004000000080",
        "PCM_FLOAT, 32, 0000003f000080bf",
        "PCM_FLOAT, 64, 000000000000e03f000000000000f0bf"
    })
    void twoChannelsAreIAndQ(String encoding, int bits, String hex) throws IOException {
        assertThat(read(wav(encoding, bits, 2, hex), NO_RATE))
                .isEqualTo(new Content(List.of(0.5f, -1f), Map.of(), 2e6));
    }

    @Test
    void realSamplesAreRefused() throws IOException {
        Path mono = wav("PCM_SIGNED", 16, 1, "00400080");
        assertThatIOException().isThrownBy(() -> read(mono, NO_RATE)).withMessageContaining("real-valued");
    }

    @Test
    void readsRf64WithAnExtensibleFormatAndOtherChunks() throws IOException {
        String hex = "52463634ffffffff57415645" // RF64, WAVE
                + "6473363410000000" + "0000000000000000" + "0400000000000000" // ds64: 4 bytes of data
                + "666d742028000000" + "feff020080841e0000127a0004001000" + "1600100003000000" // extensible
                + "0100000000001000800000aa00389b71" // PCM
                + "6175786901000000" + "7700" // a chunk of odd length, padded
                + "64617461ffffffff" + "00400080"
                + "4c49535400000000"; // LIST, after the samples
        Path file = Files.write(folder.resolve("a.wav"), HexFormat.of().parseHex(hex));
        assertThat(read(file, NO_RATE).values()).containsExactly(0.5f, -1f);
    }

    @Test
    void whatWeWriteOpensInAnotherReader() throws Exception {
        Path file = folder.resolve("a.wav");
        write(file, AT_1_MHZ, 0.5f, -1);
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(file.toFile())) {
            assertThat(audio.getFormat().matches(new AudioFormat(1e6f, 16, 2, true, false)))
                    .isTrue();
            assertThat(audio.getFrameLength()).isEqualTo(1);
            assertThat(audio.readAllBytes()).asHexString().isEqualTo("00400080");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX) // The file is sparse there.
    void readsPast4GbAlthoughTheLengthFieldHasWrapped() throws IOException {
        Path file = wav("PCM_FLOAT", 64, 2, "00".repeat(16));
        long added = (1L << 28) + 1;
        try (RandomAccessFile grown = new RandomAccessFile(file.toFile(), "rw")) {
            grown.seek(grown.length() + 16 * (added - 1));
            grown.write(HexFormat.of().parseHex("000000000000e03f000000000000f0bf"));
        }
        long samples = 0;
        float last = 0;
        try (Radio radio = Radios.open("file:" + file, NO_RATE)) {
            SampleBlock block = new SampleBlock(1, 16_384);
            while (radio.source().read(block)) {
                samples += block.count();
                last = block.im(0)[block.count() - 1];
            }
        }
        assertThat(samples).isEqualTo(added + 1);
        assertThat(last).isEqualTo(-1);
    }
}
