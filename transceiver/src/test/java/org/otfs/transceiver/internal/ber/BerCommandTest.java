package org.otfs.transceiver.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.transceiver.internal.ber.campaign.FrameBudget;
import org.otfs.transceiver.internal.ber.campaign.Point;
import org.otfs.transceiver.internal.cli.Terminal;

class BerCommandTest {
    private static final String SMALL = "--grid 32x8 --snr 6,12 --json ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--frames 25",
                "--frames 25 --weighted",
                "--errors 400 --frames 300",
                "--frame-errors 7 --min-frames 2 --detector ep"
            })
    void threadsAndShardsLeaveTheResultAsItIs(String stop) throws IOException {
        BerRun whole = BerRun.of(SMALL + stop + " --threads 1");
        assertThat(whole.json().get("complete").asBoolean()).isTrue();
        assertThat(BerRun.of(SMALL + stop + " --threads 5").out()).isEqualTo(whole.out());
        assertThat(BerRun.of(SMALL + stop + " --seed 2").json().findValues("bit_errors"))
                .isNotEqualTo(whole.json().findValues("bit_errors"));

        for (int shard = 1; shard <= 3; shard++) {
            BerRun early = BerRun.of(SMALL + stop + " --merge --out", folder);
            assertThat(early.status()).isEqualTo(1);
            assertThat(early.err()).contains("lack frames");
            assertThat(BerRun.of(SMALL + stop + " --shard " + shard + "/3 --out", folder)
                            .status())
                    .isZero();
        }
        assertThat(BerRun.of(SMALL + stop + " --merge --out", folder).out()).isEqualTo(whole.out());
    }

    @Test
    void errorsEndAPointAtTheFirstFrameThatReachesThem() throws IOException {
        JsonNode point = BerRun.firstPoint(SMALL + "--errors 900");
        long frames = point.get("frames").asLong();
        assertThat(point.get("bit_errors").asLong()).isGreaterThanOrEqualTo(900);
        assertThat(BerRun.firstPoint(SMALL + "--frames " + (frames - 1))
                        .get("bit_errors")
                        .asLong())
                .isLessThan(900);
    }

    @Test
    void aTimeLimitEndsARunThatHasNoOtherEnd() throws IOException {
        assertThat(BerRun.of(SMALL + "--seconds 0.2").json().get("complete").asBoolean())
                .isFalse();
    }

    @Test
    void aKilledRunResumesWithoutRepeatingItsFrames() throws IOException {
        BerRun.of(SMALL + "--frames 10 --shard 1/1 --out", folder);
        Path first = journals().get(0);
        String text = Files.readString(first);
        Files.writeString(first, text.substring(0, text.length() - 9));

        BerRun resumed = BerRun.of(SMALL + "--frames 15 --out", folder);

        assertThat(resumed.out()).isEqualTo(BerRun.of(SMALL + "--frames 15").out());
        Path second = journals().stream()
                .filter(path -> !path.equals(first))
                .findFirst()
                .orElseThrow();
        assertThat(Files.readAllLines(second))
                .filteredOn(line -> line.contains("\"frame\""))
                .hasSize(2 * 5 + 1);
    }

    @Test
    void anInterruptSaysHowToGoOn() {
        BerRun run = BerRun.watched(Terminal::requestStop, SMALL + "--out", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("the same command resumes");
    }

    @Test
    void aJournalOfTheFirstFormatOpens() throws IOException {
        Files.writeString(folder.resolve("frames-a.jsonl"), """
                {"format":"otfs-ber-frames","format_version":1,"version":"0.0.9"}
                {"point":0,"settings":"--waveform ofdm --grid 32x8 --spacing 15000 --mcs qpsk-uncoded --channel eva \
                --speed 120 --freq 4000000000 --doppler fractional --delay integer --guard-delay 2 --estimator known \
                --detector lmmse --iterations 1 --snr 6 --seed 1"}
                {"point":0,"frame":0,"bits":[512],"errors":[77],"iterations":1.0,"taps":1.0}
                """);
        BerRun run = BerRun.of(
                "--waveform ofdm --detector lmmse --grid 32x8 --snr 6 --frames 1 --json --merge --out", folder);
        assertThat(run.json().at("/points/0/bit_errors").asInt()).isEqualTo(77);
        assertThat(run.err()).contains("frames from otfs 0.0.9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"format":"otfs-ber-frames","format_version":2} | from a later otfs
            not JSON                                        | line 1 is not what otfs ber wrote
            """)
    void aJournalThatCannotBeReadIsNamed(String firstLine, String complaint) throws IOException {
        Files.writeString(folder.resolve("frames-a.jsonl"), firstLine + "\n{}\n");
        BerRun run = BerRun.of(SMALL + "--out", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("frames-a.jsonl", complaint).hasLineCount(1);
    }

    @Test
    void aFileInPlaceOfTheFolderIsNamedAndKept() throws IOException {
        Path file = Files.writeString(folder.resolve("results"), "precious");
        BerRun run = BerRun.of(SMALL + "--out", file);
        assertThat(run.err()).contains("a file of that name exists").hasLineCount(1);
        assertThat(file).hasContent("precious");
    }

    @Test
    void aChangedChannelFileIsSimulatedAgain() throws IOException {
        Path paths = folder.resolve("my paths.csv");
        Files.writeString(paths, "delay_us,gain_db\n0,0\n2,-30\n");
        JsonNode mild = BerRun.firstPoint(SMALL + "--frames 5 --channel", paths, "--out", folder, "--shard", "1/1");
        Files.writeString(paths, "delay_us,gain_db\n0,0\n2,0\n");
        JsonNode harsh = BerRun.firstPoint(SMALL + "--frames 5 --channel", paths, "--out", folder, "--shard", "1/1");
        assertThat(harsh.get("bit_errors").asInt())
                .isGreaterThan(mild.get("bit_errors").asInt());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--guard reduced:1 --speed 30 --threshold 2.5 --qam 16 --damping 0.45",
                "--detector ep --uplink 2 --shares 2,1 --antennas 1x2 --unit-power --delay fractional",
                "--weighted --receiver ep --delay fractional",
                "--waveform ofdm --mcs qpsk-2/3 --channel etu --freq 2.4G"
            })
    void aPointsOwnCommandGivesItAgain(String options) throws IOException {
        JsonNode point = BerRun.firstPoint("--grid 64x16 --snr 4,8 --frames 3 --seed 7 " + options);
        assertThat(BerRun.firstPoint(point.get("command").asText().replace("otfs ber ", "")))
                .isEqualTo(point);
    }

    @Test
    void aSweepHasEveryCombinationAndFindsWhereACurveMeetsItsTarget() throws IOException {
        JsonNode result = BerRun.of(
                        "--grid 64x8 --channel awgn --frames 40 --snr 6:1:9 --pilot-snr 40,50 --target 1e-2 --json")
                .json();
        assertThat(result.get("points")).hasSize(8);
        assertThat(result.get("crossings").findValuesAsText("curve"))
                .containsExactly("pilot SNR 40 dB", "pilot SNR 50 dB");
        // QPSK has a BER of 1% at an Eb/N0 of 4.32 dB.
        assertThat(result.at("/crossings/1/x").asDouble()).isCloseTo(7.33, within(0.2));
    }

    @Test
    void aFigureIsWrittenInFourFormsWithThePublishedPoints() throws IOException {
        BerRun run = BerRun.of("--figure 14 --snr 25,30 --frames 1 --out", folder);
        assertThat(run.out()).contains("Figure 14", "1.08e-03", "known channel, damping 0.3");
        assertThat(ImageIO.read(folder.resolve("fig14.png").toFile()).getWidth())
                .isPositive();
        assertThat(folder.resolve("fig14.svg")).content().contains("<svg", "published", "otfs ber --figure fig14");
        assertThat(folder.resolve("fig14.json")).content().contains("\"format_version\" : 1");
        assertThat(Files.readAllLines(folder.resolve("fig14.csv")))
                .hasSize(1 + 12)
                .first()
                .asString()
                .contains("bit_errors,ber,", "command,seed,version,format_version");
    }

    @Test
    void aQuickFigureLeavesOutWhatItCannotJudgeAndSaysSo() throws IOException {
        store(
                Figure.named("fig11").get(0).plan(request(Figure.FrameSetting.QUICK)),
                (snrDb, frame) -> snrDb == 10 || frame == 0 ? 1000 : 0);
        JsonNode points =
                BerRun.of("--figure fig11 --merge --json --out", folder).json().get("points");
        assertThat(points).hasSize(8).allSatisfy(point -> {
            assertThat(point.get("weighted").asBoolean()).isTrue();
            assertThat(point.get("few_errors").asBoolean())
                    .isEqualTo(point.get("snr_db").asInt() == 15);
        });
        assertThat(folder.resolve("fig11.svg"))
                .content()
                .contains(
                        "--full would add the points at 18 dB and 4 points too uncertain to plot", "400 to 600 frames")
                .doesNotContain("too few errors");
    }

    @ParameterizedTest
    @CsvSource({"fig6, QUICK, 12, 20", "fig6, FULL, 12, 1000", "fig14, QUICK, 9, 20", "fig14, FULL, 9, 1000"})
    void theFirstReleasesShardsOfAFigureMerge(String name, Figure.FrameSetting setting, int points, int frames)
            throws IOException {
        store(Figure.named(name).get(0).asFirstReleased().plan(request(setting)), (snrDb, frame) -> 1000);
        String flag = setting == Figure.FrameSetting.FULL ? " --full" : "";
        JsonNode result = BerRun.of("--figure " + name + flag + " --merge --json --out", folder)
                .json();
        assertThat(result.get("points"))
                .hasSize(points)
                .noneMatch(point -> point.get("weighted").asBoolean());
        assertThat(result.at("/points/0/frames").asInt()).isEqualTo(frames);
        assertThat(result.at("/points/0/ber").asDouble()).isEqualTo(0.01);
    }

    @Test
    void everyFigureCanBePlannedWithAPointAtEachPublishedOne() throws IOException {
        assertThat(Figure.named("all")).hasSize(10);
        for (Figure figure : Figure.all()) {
            for (Plan.PlannedCurve line :
                    figure.plan(request(Figure.FrameSetting.FULL)).lines()) {
                assertThat(line.xs())
                        .containsAll(line.published().stream()
                                .map(point -> Math.rint(point.x()))
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --receiver ep --iterations 3         | leave out --detector
            --receiver ep --waveform ofdm        | use --detector
            --receiver mp --pulse ideal          | --pulse rectangular
            --estimator smoothed --pulse ideal   | --pulse rectangular
            --detector ep --guard integer        | the full guard
            --waveform ofdm --antennas 2x2       | one antenna
            --waveform ofdm --detector ep        | mp or lmmse
            --reestimate 1                       | --estimator smoothed
            --qam 16 --mcs qpsk-1/2              | contradicts
            --damping 0                          | --damping
            --detector ep --damping 0.5          | --detector mp
            --qam 8                              | 4, 16 or 64
            --pilot-snr 40 --pilot-peak 10       | not both
            --estimator known --threshold 2,3    | --estimator threshold
            --uplink 3 --shares all              | antennas
            --uplink 3 --user 1                  | --user
            --guard-delay 3                      | 20 delay bins
            --grid 128x16 --guard reduced:5      | does not fit
            --grid 16x4 --mcs qpsk-1/2           | larger grid
            --speed 3000                         | --spacing
            --snr 10:0:20                        | FIRST:STEP:LAST
            --snr 10,,15                         | --snr
            --frames 0                           | --frames
            --frames 2.5                         | whole number
            --channel evb                        | awgn, epa
            --shard 0/4                          | from 1 to N
            --shard 1/4                          | --out
            --figure fig99                       | fig14
            --figure fig6 --qam 16               | its own --qam
            --figure fig8 --snr 3                | none of these
            --full                               | --figure
            --weighted --channel awgn            | epa, eva or etu
            --weighted --unit-power              | give one of them
            --weighted --antennas 1x2            | one antenna
            """)
    void senselessOptionsAreRefusedInOneLine(String options, String complaint) {
        BerRun run = BerRun.of(options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(complaint).hasLineCount(1);
        assertThat(run.out()).isEmpty();
    }

    private static Figure.Request request(Figure.FrameSetting setting) {
        return new Figure.Request(setting, Figure.Draws.ORDINARY, List.of(), 1, FrameBudget::afterFrames);
    }

    /** Stores every frame of a figure's plan, with as many errors as the function gives for its SNR and number. */
    private void store(Plan plan, ToIntBiFunction<Double, Integer> errors) throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("{\"format\":\"otfs-ber-frames\",\"format_version\":1,\"version\":\"0.1.0\"}"));
        for (int i = 0; i < plan.points().size(); i++) {
            Point point = plan.points().get(i);
            lines.add("{\"point\":" + i + ",\"settings\":\"" + point.options() + " --seed 1\"}");
            for (int frame = 0; frame < point.stop().frames(); frame++) {
                lines.add("{\"point\":" + i + ",\"frame\":" + frame + ",\"bits\":[100000],\"errors\":["
                        + errors.applyAsInt(point.scenario().snrDb(), frame) + "]}");
            }
        }
        Files.write(folder.resolve("frames-a.jsonl"), lines);
    }

    private List<Path> journals() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(path -> path.toString().endsWith(".jsonl")).toList();
        }
    }
}
