package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.otfs.transceiver.internal.report.ReceiveReport;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Reception.Delivery;
import org.otfs.transceiver.internal.stream.IncomingStream;
import org.otfs.transceiver.internal.stream.StreamPlan;

/** A slip of the user's is named, and no figure that is printed is absurd. */
class SlipsTest {
    private static final double RATE_HZ = 2.4e6;
    private static final int CF32_BYTES = 8;

    @TempDir
    Path folder;

    @Test
    void aCarrierWithoutItsUnitIsNamedAndTheRunGoesOn() throws IOException {
        Files.writeString(folder.resolve("slip.toml"), "freq = 915\n");
        for (String slip : List.of("--freq 915", "--config @slip.toml")) {
            Run run = Run.otfs(folder, "loopback --unpaced --seconds 0.01 --channel eva --speed 500 " + slip);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).containsOnlyOnce("warning: --freq 915 means 915 Hz: did you mean 915M?");
        }
    }

    @Test
    void aRefusedRateComesWithTheSuggestion() {
        Run run = Run.otfs(folder, "loopback --rate 2");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("did you mean 2M?", "needs a sample rate from 2.400")
                .hasLineCount(1);
    }

    @Test
    void channelAsksForTheFormatOfTheSideThatLacksOne() throws IOException {
        Files.write(folder.resolve("a.cf32"), new byte[800]);
        Files.write(folder.resolve("a.bin"), new byte[800]);
        assertThat(Run.otfs(folder, "channel --in @a.cf32 --out @b.bin").err()).contains("give --out-format");
        assertThat(Run.otfs(folder, "channel --in @a.bin --out @b.cf32").err()).contains("give --format");
    }

    @Test
    void aTinyRecordingHasFiguresThatCanBeRead() throws IOException {
        Run.randomFile(folder.resolve("in"), 1);
        assertThat(Run.otfs(folder, "tx --radio file:@a.cf32 --in @in").out()).contains("in 1.2 ms of signal");
        assertThat(Run.otfs(folder, "rx --radio file:@a.cf32").out())
                .contains("1 byte delivered at 6.8 kb/s", "1.2 ms of signal")
                .doesNotContain("real time");
    }

    @Test
    void aPreambleAloneHasNoSnrAndNoRate() throws IOException {
        Run.randomFile(folder.resolve("in"), 1);
        Run.ok(folder, "tx --radio file:@a.cf32 --in @in");
        byte[] burst = Files.readAllBytes(folder.resolve("a.cf32"));
        int preambleSamples = 230;
        Arrays.fill(burst, preambleSamples * CF32_BYTES, burst.length, (byte) 0);
        Files.write(folder.resolve("a.cf32"), burst);
        Run run = Run.otfs(folder, "rx --radio file:@a.cf32 --quiet");
        assertThat(run.out()).contains("1 frame found", "SNR unknown");
        assertThat(run.out() + run.err()).doesNotContain("Infinity", "NaN", "b/s");
    }

    @Test
    void aTestPatternHasItsRate() throws IOException, InterruptedException {
        Run.ok(folder, "tx --radio file:@a.cf32 --test-pattern --seconds 0.05");
        assertThat(Run.otfs(folder, "rx --radio file:@a.cf32 --test-pattern").out())
                .containsPattern("bytes of the test pattern at 1\\.2\\d Mb/s");
        assertThat(statusMegabits())
                .hasSizeGreaterThan(2)
                .allSatisfy(rate -> assertThat(rate).isBetween(1.2, 1.3));
    }

    @Test
    void theStatusGivesARecordingsOwnRateHoweverFarAheadItIsRead() throws IOException, InterruptedException {
        int bytes = 8000;
        Run.randomFile(folder.resolve("in"), bytes);
        Run.ok(folder, "tx --radio file:@a.cf32 --in @in --gap 1ms");
        double seconds = Files.size(folder.resolve("a.cf32")) / (CF32_BYTES * RATE_HZ);
        assertThat(statusMegabits())
                .hasSizeGreaterThan(2)
                .allSatisfy(rate -> assertThat(rate).isCloseTo(8e-6 * bytes / seconds, withinPercentage(10)));
    }

    /** Receives a.cf32, and returns the rate in a status line that is taken after every ten frames. */
    private List<Double> statusMegabits() throws IOException, InterruptedException {
        FrameFormat format = FrameFormat.of(Profile.NARROW);
        List<ReceiveReport> report = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        ReceiveObserver asker = new ReceiveObserver() {
            private int frames;

            @Override
            public void onFrame(FrameReport frame, long arrivalNanos) {
                if (++frames % 10 == 0) {
                    lines.add(report.get(0).status());
                }
            }
        };
        try (Resources resources = new Resources()) {
            RadioSettings settings =
                    RadioSettings.builder().sampleRateHz(RATE_HZ).txChannels(0).build();
            SampleSource source = resources
                    .add(Recordings.open(folder.resolve("a.cf32").toString(), settings, Map.of(), warning -> {}))
                    .source();
            IncomingStream stream =
                    new IncomingStream(format, new StreamPlan(0, List.of(0)), RATE_HZ, OptionalInt.empty(), List.of());
            Reception station = Receptions.station(
                    new ReceiveSetup(format, ReceiverChoice.of(Recipes.EP), 1),
                    source,
                    List.of(new Delivery(stream, Optional.empty())),
                    List.of(asker),
                    FrameKind.STREAM,
                    resources);
            report.add(new ReceiveReport(List.of(station)));
            station.pipeline().start();
            station.pipeline().await();
        }
        return lines.stream()
                .map(line -> Double.valueOf(line.replaceFirst(".* (\\S+) Mb/s.*", "$1")))
                .toList();
    }
}
