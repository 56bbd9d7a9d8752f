package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Receivers from a user's jar, in every command that takes one. */
class OwnReceiverTest {
    private static final String BER = "ber --grid 128x16 --mcs qpsk-1/2 --unit-power --speed 300 ";

    @TempDir
    static Path folder;

    @BeforeAll
    static void buildJars() throws IOException {
        Jars.buildExample(folder.resolve("rake.jar"));
        Jars.buildOf(
                folder.resolve("several.jar"),
                "Recipes.EP.named(\"copy\")",
                "Recipes.of(\"mute\", group -> (frame, channel, out) -> {})",
                "Recipes.of(\"wrong\", group -> (frame, channel, out) -> out.get(0).set(0, 1, 1, -2))",
                "Recipes.of(\"deep\", group -> (frame, channel, out) -> { throw new AssertionError(\"never\"); })",
                "Recipes.MP");
    }

    @Test
    void theExampleUsesPublicClassesAlone() throws IOException {
        try (Stream<Path> files = Files.walk(Jars.EXAMPLE)) {
            assertThat(files.filter(Files::isRegularFile).toList())
                    .hasSizeGreaterThan(3)
                    .allSatisfy(file -> assertThat(file).content().doesNotContain(".internal."));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--antennas 1x1", "--antennas 2x3", "--uplink 2", "--downlink 2"})
    void theExampleRunsLive(String sharing) throws IOException {
        JsonNode result = Run.ok(
                folder,
                "loopback --unpaced --seconds 50ms --channel eva --speed 120 --snr 20 --receiver @rake.jar " + sharing);
        assertThat(result.get("delivered_share").asDouble()).isGreaterThan(0.95);
        assertThat(result.get("receiver").asText()).isEqualTo(folder + "/rake.jar");
        assertThat(result.at("/frames_ok_by_receiver/rake")).isEqualTo(result.get("frames_ok"));
    }

    @Test
    void theExampleReadsARecordingAndAMuteReceiverDoesNot() throws IOException {
        byte[] sent = Run.randomFile(folder.resolve("in"), 3000);
        Run.ok(folder, "tx --in @in --mcs 16qam-1/2 --radio file:@air.cs8");
        Run.ok(folder, "rx --radio file:@air.cs8 --out @copy --receiver @rake.jar");
        assertThat(folder.resolve("copy")).hasBinaryContent(sent);
        assertThat(Run.otfs(folder, "rx --radio file:@air.cs8 --receiver @several.jar:mute --json")
                        .json()
                        .get("frames_ok")
                        .asInt())
                .isZero();
    }

    @Test
    void benchMeasuresIt() throws IOException {
        JsonNode result = Run.ok(
                folder,
                "bench --profile narrow --sensitivity --mcs qpsk-1/2 --frames 10 --snr 25 --receiver @rake.jar");
        assertThat(result.at("/cases/0/frames_ok").asInt()).isEqualTo(10);
    }

    @Test
    void berDrawsEachReceiverOnTheSameFrames() throws IOException {
        JsonNode points = Run.ok(
                        folder,
                        BER + "--snr 3,15 --frames 40 --receiver mp,ep,@several.jar:copy,@rake.jar,@several.jar:mute")
                .get("points");
        Map<String, List<Integer>> errors = new LinkedHashMap<>();
        for (JsonNode point : points) {
            errors.computeIfAbsent(point.get("receiver").asText().replace(folder + "/", ""), name -> new ArrayList<>())
                    .add(point.get("bit_errors").asInt());
        }

        assertThat(errors).containsOnlyKeys("mp", "ep", "several.jar:copy", "rake.jar", "several.jar:mute");
        assertThat(errors.get("several.jar:copy")).isEqualTo(errors.get("ep"));
        for (String name : List.of("mp", "ep", "rake.jar")) {
            assertThat(errors.get(name).get(0)).as(name).isPositive();
            assertThat(errors.get(name).get(1)).as(name).isZero();
        }
        assertThat(points.get(9).get("ber").asDouble()).isBetween(0.45, 0.55);
        assertThat(Run.ok(folder, points.get(6).get("command").asText().substring("otfs ".length()))
                        .at("/points/0/bit_errors"))
                .isEqualTo(points.get(6).get("bit_errors"));
    }

    @Test
    void anEditedJarIsNotMistakenForTheOldOne() throws IOException {
        String command = BER + "--snr 15 --frames 5 --receiver @edited.jar --out @results";
        Jars.buildOf(folder.resolve("edited.jar"), "Recipes.EP.named(\"mine\")");
        assertThat(Run.ok(folder, command).at("/points/0/frame_errors").asInt()).isZero();
        Jars.buildOf(folder.resolve("next.jar"), "Recipes.of(\"mine\", group -> (frame, channel, out) -> {})");
        Files.move(folder.resolve("next.jar"), folder.resolve("edited.jar"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(Run.ok(folder, command).at("/points/0/frame_errors").asInt()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "@absent.jar        | 1 | no such file",
                "@text.jar          | 1 | text.jar is not a jar",
                "@several.jar       | 2 | several.jar:copy or ",
                "@several.jar:mp    | 1 | rename it with Recipe.named",
                "@several.jar:wrong | 1 | failed at Own2.java:3: java.lang.IllegalArgumentException: an estimate's variance",
                "@several.jar:deep  | 1 | failed at Own3.java:3: java.lang.AssertionError: never",
                "zf                 | 2 | --receiver takes mp, ep, auto, FILE.py or FILE.jar, not 'zf'"
            })
    void aBadOneGetsOneLine(String receiver, int status, String words) throws IOException {
        Files.writeString(folder.resolve("text.jar"), "not a jar");
        for (String command : List.of("loopback -q --unpaced --seconds 10ms", BER + "--frames 1")) {
            Run run = Run.otfs(folder, command + " --receiver " + receiver);
            assertThat(run.err()).hasLineCount(1).contains(words);
            assertThat(run.status()).isEqualTo(status);
        }
    }

    @Test
    void aStoredReceiverReachesBerOnlyFromItsOwnTable() throws IOException {
        Files.writeString(folder.resolve("old.toml"), "receiver = \"ep\"\n");
        assertThat(Run.ok(folder, BER + "--frames 1 --config @old.toml")
                        .at("/points/0/receiver")
                        .isNull())
                .isTrue();

        Files.writeString(
                folder.resolve("new.toml"),
                Run.otfs(folder, BER + "--receiver mp,ep --snr 9 --frames 1 --print-config")
                        .out());
        assertThat(Run.ok(folder, "ber --config @new.toml").get("points").findValuesAsText("receiver"))
                .containsExactly("mp", "ep");
    }

    @Test
    void theSummarySaysWhichReceiverDeliveredHowMany() throws IOException {
        String link =
                "loopback --unpaced --seconds 0.1 --channel eva --speed 500 --redraw 20ms --mcs qpsk-5/6 --snr 12";
        JsonNode result = Run.ok(folder, link);
        int byMp = result.at("/frames_ok_by_receiver/mp").asInt();
        int byEp = result.at("/frames_ok_by_receiver/ep").asInt();

        assertThat(result.get("receiver").asText()).isEqualTo("auto");
        assertThat(List.of(byMp, byEp)).allMatch(count -> count > 1);
        assertThat(byMp + byEp).isEqualTo(result.get("frames_ok").asInt());
        assertThat(Run.otfs(folder, link).out())
                .contains("mp decoded " + byMp + " frames", "ep decoded " + byEp + " frames");
    }
}
