package org.otfs.radio.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.otfs.radio.internal.iq.Streams.AT_1_MHZ;
import static org.otfs.radio.internal.iq.Streams.NO_RATE;
import static org.otfs.radio.internal.iq.Streams.at1Mhz;
import static org.otfs.radio.internal.iq.Streams.read;
import static org.otfs.radio.internal.iq.Streams.values;
import static org.otfs.radio.internal.iq.Streams.write;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;

@Timeout(120)
class FileRadioTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "cf32, 0000003f000080bf",
        "CFILE, 0000003f000080bf",
        "fc32, 0000003f000080bf",
        "cf32_be, 3f000000bf800000",
        "cf64, 000000000000e03f000000000000f0bf",
        "cf64_be, 3fe0000000000000bff0000000000000",
        "cs16, 00400080",
        "Sc16, 00400080",
        "ci16_be, 40008000",
        "cu16, 00c00000",
        "cu16_be, c0000000",
        "ci32, 0000004000000080",
        "ci32_be, 4000000080000000",
        "cu32, 000000c000000000",
        "cu32_be, c000000000000000",
        "cs8, 4080",
        "ci8, 4080",
        "complex16s, 4080",
        "cu8, c000"
    })
    void everyFormatStoresHalfAndMinusOneAsSpecified(String ending, String hex) throws IOException {
        Path file = folder.resolve("my capture." + ending);
        write(file, AT_1_MHZ, 0.5f, -1);
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(file))).isEqualTo(hex);
        assertThat(read(file, AT_1_MHZ).values()).containsExactly(0.5f, -1f);
    }

    @ParameterizedTest
    @CsvSource({"cs8, 7f8002fe007f", "cu8, ff00827e80ff", "cs16, ff7f00809a0166fe0000ff7f"})
    void integersAreRoundedAndClamped(String ending, String hex) throws IOException {
        Path file = folder.resolve("a." + ending);
        write(file, AT_1_MHZ, 1, -7e20f, 0.0125f, -0.0125f, Float.NaN, Float.POSITIVE_INFINITY);
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(file))).isEqualTo(hex);
    }

    @Test
    void channelsAreInterleavedAndHalfALastSampleIsDropped() throws IOException {
        Path file = Files.write(folder.resolve("a.cs8"), new byte[] {64, 32, 16, 8, 1, 1, 1});
        assertThat(read(file, at1Mhz().rxChannels(2).build()).values()).containsExactly(0.5f, 0.25f, 0.125f, 0.0625f);
    }

    @ParameterizedTest
    @CsvSource({
        "a.iq, does not tell",
        "usrp_samples.dat, does not tell",
        "capture, does not tell",
        "a.f32, real-valued",
        "-, pipe"
    })
    void anUnclearEndingAsksForTheFormat(String name, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FileRadio.open(name, AT_1_MHZ))
                .withMessageContainingAll(cause, "--format");
    }

    @Test
    void theFormatOptionOverridesTheEnding() throws IOException {
        Path file = Files.write(folder.resolve("a.cf32"), new byte[] {64, 32});
        assertThat(read(file, at1Mhz().format("CS8").build()).values()).containsExactly(0.5f, 0.25f);
    }

    @Test
    void aMissingRateIsNamedBeforeAnythingIsCreated() {
        Path file = folder.resolve("a.cs8");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> write(file, NO_RATE))
                .withMessageContaining("--rate");
        assertThat(file).doesNotExist();
    }

    @Test
    void aMissingFileIsOneLine() {
        assertThatIOException()
                .isThrownBy(() -> read(folder.resolve("a.cs8"), AT_1_MHZ))
                .withMessageEndingWith("a.cs8: no such file or directory");
    }

    @Test
    void onlyAnEmptyFileIsReplacedUnasked() throws IOException {
        Path file = Files.createFile(folder.resolve("a.cs8"));
        write(file, AT_1_MHZ, 0.5f, 0.5f, 0, 0);
        assertThatIOException().isThrownBy(() -> write(file, AT_1_MHZ, 0, 0)).withMessageContaining("--overwrite");
        assertThat(file).hasBinaryContent(new byte[] {64, 64, 0, 0});
        write(file, at1Mhz().overwrite(true).build(), 0.25f, 0);
        assertThat(file).hasBinaryContent(new byte[] {32, 0});
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsOneLine() {
        assertThatIOException()
                .isThrownBy(
                        () -> write(Path.of("/dev/full"), at1Mhz().format("cs8").build(), 0, 0))
                .withMessageStartingWith("cannot write /dev/full: ");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aPipeGivesWhatHasArrivedAndClosingEndsAWaitingRead() throws Exception {
        Path fifo = folder.resolve("pipe.cs8");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        try (RandomAccessFile otherEnd = new RandomAccessFile(fifo.toFile(), "rw")) {
            Radio radio = FileRadio.open(fifo.toString(), AT_1_MHZ);
            SampleSource source = radio.source();
            SampleBlock block = new SampleBlock(1, 4096);
            otherEnd.write(new byte[] {64, 32, 16});
            assertThat(source.read(block)).isTrue();
            assertThat(values(block)).containsExactly(0.5f, 0.25f);
            otherEnd.write(8);
            assertThat(source.read(block)).isTrue();
            assertThat(values(block)).containsExactly(0.125f, 0.0625f);

            FutureTask<Boolean> waiting = new FutureTask<>(() -> source.read(block));
            new Thread(waiting).start();
            radio.close();
            assertThat(waiting.get()).isFalse();
        }
    }
}
