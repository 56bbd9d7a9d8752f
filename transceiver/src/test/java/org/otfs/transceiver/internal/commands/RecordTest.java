package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordTest {
    private static final String REPLAY = "rx --radio file:@a.sigmf-meta --out @copy";

    @TempDir
    Path folder;

    private byte[] sent;

    @BeforeEach
    void writeInput() throws IOException {
        sent = Run.randomFile(folder.resolve("in"), 500);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--grid 64x32 --spacing 30k --guard reduced:2 --pilot 30,5 --pilot-peak 12 --rate 3M",
                "--antennas 2x2",
                "--downlink 2 --shares 2,1 --user 2"
            })
    void theSignalIsKeptThroughTxAndChannel(String options) throws IOException {
        Run.ok(folder, "tx --in @in --radio file:@clean.sigmf " + options);
        Run.ok(folder, "channel --in @clean.sigmf --out @a.sigmf-meta --snr 35");
        Run.ok(folder, REPLAY);
        assertThat(folder.resolve("copy")).hasBinaryContent(sent);
    }

    @Test
    void aLoopbackIsRecordedWithAnAnnotationOnEachFrame() throws IOException {
        JsonNode run = Run.ok(folder, "loopback --unpaced --in @in --grid 128x8 --record @a --record-format cs8");
        assertThat(run.at("/recording/gaps").asInt(-1)).isZero();
        assertThat(Files.size(folder.resolve("a.sigmf-data")))
                .isEqualTo(2 * run.get("samples").asLong());
        JsonNode annotations = metadata().get("annotations");
        assertThat(annotations).hasSize(run.get("frames_sent").asInt());
        assertThat(annotations.at("/2/otfs:sequence").asInt()).isEqualTo(2);
        assertThat(annotations.at("/2/core:label").asText()).isEqualTo("qpsk-1/2");
        assertThat(annotations.at("/2/otfs:snr").asDouble()).isBetween(25.0, 35.0);
        Run.ok(folder, REPLAY);
        assertThat(folder.resolve("copy")).hasBinaryContent(sent);
    }

    @Test
    void annotationsLieWhereTheFramesAre() throws IOException {
        Run.ok(folder, "tx --in @in --radio file:@x.cf32");
        Run.ok(folder, "channel --in @x.cf32 --out @y.cf32 --lead 10ms --snr 30");
        Run.ok(folder, "rx --radio file:@y.cf32 --record @a");
        assertThat(metadata().at("/annotations/0/core:sample_start").asInt()).isBetween(23_950, 24_050);
        assertThat(folder.resolve("a.sigmf-data")).hasSameBinaryContentAs(folder.resolve("y.cf32"));
    }

    @Test
    void aFlagCorrectsARecordingThatWasMadeWithTheWrongGrid() throws IOException {
        Run.ok(folder, "tx --in @in --radio file:@x.cf32 --grid 64x32 --spacing 30k");
        Run.ok(folder, "rx --radio file:@x.cf32 --record @a");
        assertThat(metadata().at("/global/otfs:settings/pilot").asText()).isEqualTo("115,8");
        Run.ok(folder, REPLAY + " --grid 64x32 --spacing 30k");
        assertThat(folder.resolve("copy")).hasBinaryContent(sent);
    }

    @Test
    void aRecordingOutranksASettingsFile() throws IOException {
        Run.ok(folder, "tx --in @in --radio file:@a.sigmf-meta");
        Files.writeString(folder.resolve("s.toml"), "profile = 'wide'\nrate = 20e6\nuplink = 2\nuser = 1\n");
        Run.ok(folder, REPLAY + " --config @s.toml");
        assertThat(folder.resolve("copy")).hasBinaryContent(sent);
    }

    @Test
    void aRecordingCannotChooseAnOutput() throws IOException {
        Run.ok(folder, "tx --in @in --radio file:@a.sigmf-meta");
        editSettings(settings -> settings.put("out", folder.resolve("planted").toString()));
        assertThat(Run.ok(folder, "rx --radio file:@a.sigmf-meta")
                        .get("bytes_delivered")
                        .asInt())
                .isEqualTo(sent.length);
        assertThat(folder.resolve("planted")).doesNotExist();
    }

    @Test
    void aWrongStoredValueNamesTheRecordingAndYieldsToAFlag() throws IOException {
        Run.ok(folder, "tx --in @in --radio file:@a.sigmf-meta");
        editSettings(settings -> settings.put("grid", "large"));
        assertThat(Run.otfs(folder, REPLAY).err()).contains("grid is set in", "a.sigmf-meta");
        Run.ok(folder, REPLAY + " --grid 128x16");
    }

    @Test
    void nothingIsReplacedUnasked() throws IOException {
        String record = "loopback --unpaced --in @in --record @a --out @kept";
        Run.ok(folder, record);
        Files.writeString(folder.resolve("kept"), "kept");
        assertThat(Run.otfs(folder, record).err()).contains("--overwrite");
        assertThat(folder.resolve("kept")).hasContent("kept");
        assertThat(Run.otfs(folder, REPLAY + " --record @a --overwrite").err()).contains("is also an input");
        Run.ok(folder, record + " --overwrite");
    }

    private JsonNode metadata() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("a.sigmf-meta").toFile());
    }

    private void editSettings(Consumer<ObjectNode> edit) throws IOException {
        JsonNode metadata = metadata();
        edit.accept((ObjectNode) metadata.at("/global/otfs:settings"));
        Files.writeString(folder.resolve("a.sigmf-meta"), metadata.toString());
    }
}
