package org.otfs.radio.internal.sigmf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.otfs.radio.internal.iq.Streams.AT_1_MHZ;
import static org.otfs.radio.internal.iq.Streams.NO_RATE;
import static org.otfs.radio.internal.iq.Streams.at1Mhz;
import static org.otfs.radio.internal.iq.Streams.block;
import static org.otfs.radio.internal.iq.Streams.read;
import static org.otfs.radio.internal.iq.Streams.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.file.FileRadio;
import org.otfs.radio.internal.iq.Streams.Content;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class SigmfTest {
    private static final String CI8 = "'core:datatype': 'ci8', 'core:sample_rate': 1e6";

    @TempDir
    Path folder;

    private static String json(String global, String captures) {
        return ("{'annotations': [], 'captures': [" + captures + "], 'global': {" + global + "}}").replace('\'', '"');
    }

    private Path pair(String global, String captures, String hex) throws IOException {
        Files.write(folder.resolve("a b.sigmf-data"), HexFormat.of().parseHex(hex));
        return Files.writeString(folder.resolve("a b.sigmf-meta"), json(global, captures));
    }

    @Test
    void capturesGiveGapsAndSkipHeadersAndTrailers() throws IOException {
        Files.write(
                folder.resolve("other.dat"),
                HexFormat.of().parseHex("ffffff" + "4000" + "2000" + "ff" + "1000" + "0800" + "ffff"));
        Path meta = pair(
                CI8 + ", 'core:dataset': 'other.dat', 'core:trailing_bytes': 2, 'core:offset': 100",
                "{'core:sample_start': 100, 'core:header_bytes': 3, 'core:global_index': 7},"
                        + "{'core:sample_start': 102, 'core:header_bytes': 1, 'core:global_index': 5000000009},"
                        + "{'core:sample_start': 103, 'core:global_index': 0}, {'core:sample_start': 9000}",
                "");
        Content content = read(meta, NO_RATE);
        assertThat(content.values()).containsExactly(0.5f, 0f, 0.25f, 0f, 0.125f, 0f, 0.0625f, 0f);
        assertThat(content.gaps()).containsExactly(entry(2, 5_000_000_000L), entry(3, SampleBlock.UNKNOWN_GAP));
    }

    @Test
    void letterCaseAndEncodingMakeNoDifference() throws IOException {
        String meta =
                json("'core:datatype': 'cu16_be', 'core:sample_rate': 2.5e6, 'otfs:settings': {'profile': 'wide'}", "");
        Files.writeString(folder.resolve("A.SIGMF-META"), meta.toUpperCase(Locale.ROOT), Charset.forName("UTF-16"));
        Path data = Files.write(folder.resolve("A.SIGMF-DATA"), HexFormat.of().parseHex("c0000000"));
        assertThat(read(data, NO_RATE)).isEqualTo(new Content(List.of(0.5f, -1f), Map.of(), 2.5e6));
        assertThat(OtfsExtension.readSettings(data.toString())).containsExactly(entry("profile", "WIDE"));
    }

    @Test
    void theFirstChannelsAreReadAndAMissingRateIsAskedFor() throws IOException {
        Path meta = pair("'core:datatype': 'ci8', 'core:num_channels': 2", "", "40201008");
        assertThat(read(meta, AT_1_MHZ).values()).containsExactly(0.5f, 0.25f);
        assertThat(read(meta, at1Mhz().rxChannels(2).build()).values()).containsExactly(0.5f, 0.25f, 0.125f, 0.0625f);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(meta, at1Mhz().rxChannels(3).build()))
                .withMessageContaining("3 are needed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(meta, NO_RATE))
                .withMessageContaining("--rate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'core:sha512': 'abc'                                   | does not match its core:sha512
            'core:dataset': '../secret'                            | without a path
            'core:metadata_only': true                             | has no samples
            'core:num_channels': 0                                 | core:num_channels 0
            'core:offset': 1e30                                    | core:offset
            'CORE:DATATYPE': 'cu8'                                 | two different values
            'core:extensions': [{'name': 'x', 'optional': false}]  | extension 'x'
            'core:hw' 1                                            | not valid JSON at line 1
            """)
    void badMetadataIsRefusedByItsCause(String more, String cause) throws IOException {
        Path meta = pair(CI8 + "," + more, "", "4020");
        assertThatIOException().isThrownBy(() -> read(meta, NO_RATE)).withMessageContaining(cause);
    }

    @Test
    void depthAndSizeAreLimited() throws IOException {
        for (String value : List.of("[".repeat(100_000), "[" + "0,".repeat(3 << 20) + "0]")) {
            Path meta = pair(CI8 + ", 'x:y': " + value, "", "");
            assertThatIOException().isThrownBy(() -> read(meta, NO_RATE)).withMessageContaining("limit");
        }
    }

    @Test
    void settingsOfALaterReleaseAreRefused() throws IOException {
        Path meta = pair(CI8 + ", 'otfs:version': 2", "", "");
        assertThatIOException()
                .isThrownBy(() -> OtfsExtension.readSettings(meta.toString()))
                .withMessageContaining("later release");
    }

    @Test
    void theLogoPassesItsHashAndIsDeclinedAsRealValued() throws IOException {
        Path logo = Path.of(System.getProperty("otfs.shared"), "recordings", "sigmf_logo.sigmf-meta");
        assumeTrue(
                Files.exists(logo) || "true".equals(System.getenv("OTFS_REQUIRE_ALL")),
                "needs the reference files in ../shared");
        assertThatIOException().isThrownBy(() -> read(logo, NO_RATE)).withMessageContaining("is real-valued (ri16_le)");
        SigmfSchema.validate(logo);

        byte[] data = Files.readAllBytes(logo.resolveSibling("sigmf_logo.sigmf-data"));
        data[data.length - 1] ^= 1;
        Files.write(folder.resolve("a.sigmf-data"), data);
        Path damaged = Files.copy(logo, folder.resolve("a.sigmf-meta"));
        assertThatIOException().isThrownBy(() -> read(damaged, NO_RATE)).withMessageContaining("core:sha512");
    }

    @Test
    void aWrittenPairSatisfiesTheSchemaAndNeedsNoOption() throws IOException {
        Path meta = folder.resolve("a.sigmf-meta");
        Map<String, String> settings = Map.of("profile", "narrow", "channel", "\"µ\"\n.csv");
        try (Radio radio = FileRadio.open(
                meta.toString(), at1Mhz().txFrequencyHz(915e6).format("cs16").build(), settings)) {
            radio.sink().write(block(1, 0.5f, -1));
        }
        JsonNode written = SigmfSchema.validate(meta);
        assertThat(written.at("/global/core:datatype").asText()).isEqualTo("ci16_le");
        assertThat(written.at("/captures/0/core:frequency").asDouble()).isEqualTo(915e6);
        assertThat(OtfsExtension.readSettings(meta.toString())).isEqualTo(settings);
        assertThat(read(meta, NO_RATE)).isEqualTo(new Content(List.of(0.5f, -1f), Map.of(), 1e6));

        Files.delete(meta);
        assertThatIOException().isThrownBy(() -> write(meta, AT_1_MHZ)).withMessageContaining("--overwrite");
        assertThat(meta).doesNotExist();
        assertThat(read(folder.resolve("a.sigmf-data"), at1Mhz().format("cs16").build())
                        .values())
                .containsExactly(0.5f, -1f);
    }

    @Test
    void theSchemaCheckCanFail() throws IOException {
        Path withoutVersion = pair(CI8, "", "");
        assertThatThrownBy(() -> SigmfSchema.validate(withoutVersion)).hasMessageContaining("core:version");
    }

    @Test
    void anArchiveIsWrittenAndReadAlsoWhenCompressed() throws IOException {
        Path archive = folder.resolve("long name ".repeat(12) + ".sigmf");
        write(archive, AT_1_MHZ, 0.5f, -1);
        assertThat(folder.toFile().list()).hasSize(1);
        try (OutputStream gz = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.sigmf.gz")));
                OutputStream xz =
                        new XZOutputStream(Files.newOutputStream(folder.resolve("a.SigMF.xz")), new LZMA2Options(0))) {
            Files.copy(archive, gz);
            Files.copy(archive, xz);
        }
        for (Path file : List.of(archive, folder.resolve("a.sigmf.gz"), folder.resolve("a.SigMF.xz"))) {
            assertThat(read(file, NO_RATE).values()).containsExactly(0.5f, -1f);
        }
    }

    @Test
    void oneOfSeveralRecordingsIsPickedByName() throws IOException {
        Path archive = folder.resolve("a.sigmf.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String name : List.of("first", "second")) {
                zip.putNextEntry(new ZipEntry("x/" + name + ".sigmf-meta"));
                zip.write(json(CI8, "").getBytes(UTF_8));
                zip.putNextEntry(new ZipEntry("x/" + name + ".sigmf-data"));
                zip.write(new byte[] {(byte) (name.equals("first") ? 64 : 32), 0});
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(archive, NO_RATE))
                .withMessageContainingAll("x/second", "#NAME");
        assertThat(read(Path.of(archive + "#second"), NO_RATE).values()).containsExactly(0.25f, 0f);
    }
}
