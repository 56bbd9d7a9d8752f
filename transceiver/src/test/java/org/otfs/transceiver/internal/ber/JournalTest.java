package org.otfs.transceiver.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.transceiver.Main;

/** Journals made up here, in which frame n has n mod 7 errors, so that the right sums are known. */
@Timeout(120)
class JournalTest {
    private static final String POINT = "--waveform ofdm --detector lmmse --grid 32x8 --snr 6 --json ";
    private static final String HEAD = """
            {"format":"otfs-ber-frames","format_version":1,"version":"0.1.0"}
            {"point":1,"settings":"another point"}
            {"point":10,"settings":"--waveform ofdm --grid 32x8 --spacing 15000 --mcs qpsk-uncoded --channel eva \
            --speed 120 --freq 4000000000 --doppler fractional --delay integer --guard-delay 2 --estimator known \
            --detector lmmse --iterations 1 --snr 6 --seed 1"}
            """;

    @TempDir
    Path folder;

    @Test
    void framesCountInTheOrderOfTheirNumbersWhateverTheirOrderInTheFiles() throws IOException {
        List<Long> frames = new ArrayList<>(LongStream.range(0, 3000).boxed().toList());
        Collections.shuffle(frames, new Random(1));
        write("a", frames.stream().limit(2000).mapToLong(Long::longValue));
        write("b", frames.stream().skip(1500).mapToLong(Long::longValue));
        // Seven frames hold 21 errors, so 100 rounds end with frame 699.
        JsonNode point =
                BerRun.of(POINT + "--errors 2100 --merge --out", folder).json().at("/points/0");
        assertThat(point.get("frames").asInt()).isEqualTo(700);
        assertThat(point.get("bit_errors").asInt()).isEqualTo(2100);
    }

    /** Held in memory, these frames would take about twice the heap. */
    @Test
    void aRunFillsAnEarlyHoleInALongJournalWithinASmallHeap() throws IOException, InterruptedException {
        int frames = 7 * 40_000;
        write("even", LongStream.range(1, frames).filter(frame -> frame % 2 == 0));
        write("odd", LongStream.range(1, frames).filter(frame -> frame % 2 == 1));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx20m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "ber"));
        command.addAll(List.of((POINT + "--threads 2 --shard 1/1 --frames " + frames + " --out").split(" ")));
        command.add(folder.toString());
        Path errors = folder.resolve("errors.txt");
        Process run = new ProcessBuilder(command).redirectError(errors.toFile()).start();
        JsonNode point = new ObjectMapper().readTree(run.getInputStream()).at("/points/0");
        assertThat(run.waitFor()).as(Files.readString(errors)).isZero();
        long inFirstFrame =
                BerRun.firstPoint(POINT + "--frames 1").get("bit_errors").asLong();
        assertThat(point.get("frames").asInt()).isEqualTo(frames);
        assertThat(point.get("bit_errors").asLong()).isEqualTo(21 * 40_000 + inFirstFrame);
    }

    private void write(String name, LongStream frames) throws IOException {
        try (BufferedWriter file = Files.newBufferedWriter(folder.resolve("frames-" + name + ".jsonl"))) {
            file.write(HEAD);
            for (long frame : frames.toArray()) {
                file.write("{\"point\":10,\"frame\":" + frame + ",\"bits\":[512],\"errors\":[" + frame % 7 + "]}\r\n");
                if (frame % 100 == 0) {
                    file.write("{\"point\":1,\"frame\":" + frame + ",\"bits\":[512],\"errors\":[500]}\r");
                }
            }
        }
    }
}
