package org.otfs.radio.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static org.otfs.radio.internal.file.OtherPrograms.GNU_RADIO_FLOAT;
import static org.otfs.radio.internal.file.OtherPrograms.GNU_RADIO_SHORT;
import static org.otfs.radio.internal.file.OtherPrograms.gnuRadio;
import static org.otfs.radio.internal.file.OtherPrograms.hex;
import static org.otfs.radio.internal.file.OtherPrograms.join;
import static org.otfs.radio.internal.file.OtherPrograms.sdriq;
import static org.otfs.radio.internal.file.OtherPrograms.wavWithAuxi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.iq.Streams;

class OtherProgramsTest {
    private static final byte[] SHORTS = hex("00400080");
    private static final byte[] FLOATS = hex("0000003f000080bf");

    /** Each file here holds the sample 0.5 - j at 8 MS/s, and is centred 2 MHz below the wanted carrier. */
    private static final Read AS_RECORDED = new Read(List.of(0.5f, -1f), 8e6, 2e6);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private record Read(List<Float> values, double rateHz, double carrierOffsetHz) {}

    private static RadioSettings.Builder on915() {
        return RadioSettings.builder().rxFrequencyHz(915e6).signalBandwidthHz(2.4e6);
    }

    private Path file(String name, byte[]... parts) throws IOException {
        return Files.write(folder.resolve(name), join(parts));
    }

    private Read read(Path file, RadioSettings.Builder settings) throws IOException {
        FileRadio.Extras extras = new FileRadio.Extras(Map.of(), warnings::add, (bytes, stride) -> bytes);
        try (Radio radio = FileRadio.open(file.toString(), settings.build(), extras)) {
            return new Read(
                    Streams.drain(radio.source(), 100).values(),
                    radio.source().sampleRateHz(),
                    radio.source().carrierOffsetHz());
        }
    }

    @Test
    void gqrxNamesTheCentreTheRateAndTheFormat() throws IOException {
        assertThat(read(file("gqrx_20260101_120000_913000000_8000000_fc.raw", FLOATS), on915()))
                .isEqualTo(AS_RECORDED);
        assertThat(read(file("gqrx_20260101_120000_913000000_8000000_fc.cs16", SHORTS), on915()))
                .isEqualTo(AS_RECORDED);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"16, 00400080", "24, 00004000000080ff"})
    void sdriqStatesThemInItsHeader(int bits, String sample) throws IOException {
        byte[] header = sdriq(8_000_000, 913_000_000, bits);
        assertThat(read(file("rec.SDRIQ", header, hex(sample)), on915())).isEqualTo(AS_RECORDED);
        assertThat(read(file("rec", header, hex(sample)), on915().format("sdriq")))
                .isEqualTo(AS_RECORDED);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "baseband_913000000Hz_12-00-00_01-01-2026.wav, 0, 915e6",
        "SDRSharp_20260101_120000Z_913000000Hz_IQ.wav, 0, 915e6",
        "SDRSharp_20260101_120000Z_913000kHz_IQ.wav, 0, 915e6",
        "rec_2026-01-01T12_00_00_000.wav, 913000000, 915e6",
        "renamed_100kHz.wav, 913000000, 915e6",
        "beyond-32-bits.wav, 5798000000, 5800e6"
    })
    void aWavFileHasItsCentreInAChunkOrInItsName(String name, long auxiHz, double carrierHz) throws IOException {
        assertThat(read(file(name, wavWithAuxi(auxiHz), SHORTS), on915().rxFrequencyHz(carrierHz)))
                .isEqualTo(AS_RECORDED);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 9})
    void gnuRadioHasAHeaderForEachSegmentInlineOrDetached(int link) throws IOException {
        byte[] header = gnuRadio(link, GNU_RADIO_FLOAT, 8e6, 8, 913e6);
        byte[] empty = gnuRadio(link, GNU_RADIO_FLOAT, 8e6, 0, 913e6);
        Read twice = new Read(List.of(0.5f, -1f, 0.5f, -1f), 8e6, 2e6);

        assertThat(read(file("closed.dat", header, FLOATS, empty, header, FLOATS, empty), on915()))
                .isEqualTo(twice);
        assertThat(read(file("killed.cf32", header, FLOATS, empty, FLOATS), on915()))
                .isEqualTo(twice);
        Path data = file("apart", FLOATS, FLOATS);
        Path headers = file("apart.hdr", header, empty);
        assertThat(read(data, on915())).isEqualTo(twice);
        assertThat(read(headers, on915())).isEqualTo(twice);
        assertThat(read(file("shorts", gnuRadio(link, GNU_RADIO_SHORT, 8e6, 4, 913e6), SHORTS), on915()))
                .isEqualTo(AS_RECORDED);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLaterHeaderThatIsDamagedOrChangesTheRateIsNamedAndTheSamplesKept() throws IOException {
        byte[] header = gnuRadio(9, GNU_RADIO_FLOAT, 8e6, 8, 913e6);
        file("a.hdr", header, gnuRadio(9, GNU_RADIO_FLOAT, 4e6, 8, 913e6), Arrays.copyOf(header, 40));

        assertThat(read(file("a", FLOATS, FLOATS, FLOATS), on915()).values()).hasSize(6);
        assertThat(warnings)
                .satisfiesExactly(
                        line -> assertThat(line).contains("changes its rate at sample 1: --rate 4000000"),
                        line -> assertThat(line)
                                .contains("header at byte " + 2 * header.length + " that is cut short"));
    }

    @Test
    void badFirstHeadersAreRefusedByTheirCause() throws IOException {
        byte[] damaged = sdriq(8_000_000, 913_000_000, 16);
        damaged[2]++;
        byte[] header = gnuRadio(9, GNU_RADIO_FLOAT, 8e6, 8, 913e6);
        byte[] hugeHeader = header.clone();
        hugeHeader[13] = 1;
        Map<Path, String> causes = Map.of(
                file("a.sdriq", damaged, SHORTS), "fails its checksum",
                file("b.sdriq", Arrays.copyOf(damaged, 31)), "ends within its SDRangel header",
                file("c.sdriq", sdriq(1, 1, 8)), "of 8 bits",
                file("d", Arrays.copyOf(header, 100)), "is cut short",
                file("e", Arrays.copyOf(header, 160)), "is cut short",
                file("f", hugeHeader), "gives strt a value",
                file("g", gnuRadio(9, GNU_RADIO_FLOAT, 8e6, Long.MAX_VALUE, 913e6)), "gives bytes a value",
                file("h", gnuRadio(9, 4, 8e6, 8, 913e6)), "give --format");

        causes.forEach((file, cause) ->
                assertThatIOException().isThrownBy(() -> read(file, on915())).withMessageContaining(cause));
        assertThat(read(folder.resolve("a.sdriq"), on915().format("cs16").sampleRateHz(8e6))
                        .values())
                .containsExactly(0.5f, -1f);
    }

    @Test
    void whatIsAskedForWinsAndIsNamed() throws IOException {
        Path file = file("a.sdriq", sdriq(8_000_000, 913_000_000, 16), SHORTS);

        assertThat(read(file, on915().format("cs8").sampleRateHz(5e6).tuneOffsetHz(1e6)))
                .isEqualTo(new Read(List.of(0f, 0.5f, 0f, -1f), 5e6, -1e6));
        assertThat(warnings)
                .satisfiesExactly(
                        line -> assertThat(line).contains("holds ci16_le", "read as ci8"),
                        line -> assertThat(line).contains("at 8000000 S/s", "read at 5000000"),
                        line -> assertThat(line).contains("--freq has no effect", "912 MHz"));
    }

    @Test
    void aFastReferenceRaisedBothTheCentreAndTheRate() throws IOException {
        Read read = read(file("a.sdriq", sdriq(8_000_000, 913_000_000, 16), SHORTS), on915().ppmCorrection(100));

        assertThat(read.carrierOffsetHz()).isCloseTo(2e6 - 91_300, within(1e-3));
        assertThat(read.rateHz()).isCloseTo(8_000_800, within(1e-3));
    }

    @Test
    void aTuningThatTheRecordingCannotHoldIsNamedAndLeftOut() throws IOException {
        Path file = file("a.sdriq", sdriq(8_000_000, 433_000_000, 16), SHORTS);

        assertThat(read(file, on915().tuneOffsetHz(5e6)).carrierOffsetHz()).isZero();
        assertThat(warnings)
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("--tune-offset has no effect"),
                        line -> assertThat(line)
                                .startsWith("--freq has no effect")
                                .contains("433 MHz"));
    }
}
