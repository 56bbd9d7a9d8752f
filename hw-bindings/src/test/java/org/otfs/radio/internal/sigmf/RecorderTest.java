package org.otfs.radio.internal.sigmf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.entry;
import static org.otfs.radio.internal.iq.Streams.NO_RATE;
import static org.otfs.radio.internal.iq.Streams.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.Radio;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.Streams.Content;

@Timeout(120)
class RecorderTest {
    @TempDir
    Path folder;

    private Path meta() {
        return folder.resolve("night.sigmf-meta");
    }

    @Test
    void gapsAndFramesLandOnTheirSamples() throws IOException {
        SampleBlock block = new SampleBlock(1, 100);
        block.setCount(100);
        Recorder recorder = EndlessRecording.start(folder.resolve("night"), true);
        try (recorder) {
            for (long gap : new long[] {0, 1000, SampleBlock.UNKNOWN_GAP}) {
                block.setGapBefore(gap);
                recorder.record(block);
            }
            recorder.annotate(90, 50, "runs into the gap", -1, Double.NaN);
            recorder.annotate(500, 50, "in the gap", 1, 0);
            recorder.annotate(1110, 50, "qpsk-1/2", 2, 17.26);
            recorder.annotate(0, 50, "out of order", 3, 0);
        }
        JsonNode written = SigmfSchema.validate(meta());
        assertThat(written.findValuesAsText("core:global_index")).containsExactly("0", "1100", "1200");
        assertThat(written.at("/captures/2/core:frequency").asDouble()).isEqualTo(914.975e6);
        assertThat(written.get("annotations").toString().replace('"', '\''))
                .isEqualTo(
                        "[{'core:sample_start':90,'core:sample_count':10,'core:label':'runs into the gap'},"
                                + "{'core:sample_start':110,'core:sample_count':50,'core:label':'qpsk-1/2','otfs:sequence':2,'otfs:snr':17.3}]");
        assertThat(recorder.droppedAnnotations()).isEqualTo(2);
        assertThat(read(meta(), NO_RATE).gaps())
                .containsExactly(entry(100, 1000L), entry(200, SampleBlock.UNKNOWN_GAP));
        assertThat(OtfsExtension.readSettings(meta().toString())).containsExactly(entry("profile", "wide"));
        try (Radio radio = Radios.open("file:" + meta(), NO_RATE)) {
            assertThat(radio.source().carrierOffsetHz()).isEqualTo(25e3);
        }
        assertThatIOException()
                .isThrownBy(() -> EndlessRecording.start(meta(), true))
                .withMessageContaining("--overwrite");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aStalledDiskCostsCountedGapsAndNeitherWaitingNorAllocation() throws Exception {
        Path data = folder.resolve("night.sigmf-data");
        assertThat(new ProcessBuilder("mkfifo", data.toString()).start().waitFor())
                .isZero();
        FutureTask<InputStream> opening = new FutureTask<>(() -> Files.newInputStream(data));
        new Thread(opening).start();
        Recorder recorder = EndlessRecording.start(meta(), true);
        SampleBlock block = new SampleBlock(1, 1000);
        long index = EndlessRecording.count(block, 0);
        recorder.record(block);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocatedBefore = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 2000; i++) {
            index = EndlessRecording.count(block, index);
            recorder.record(block);
            recorder.annotate(index - 1000, 1000, "frame", i, 20);
        }
        // The smallest object in each call would come to 32 kB.
        assertThat(threads.getCurrentThreadAllocatedBytes() - allocatedBefore).isLessThan(8000);
        assertThat(recorder.gaps()).isEqualTo(1);

        Path saved = folder.resolve("saved");
        FutureTask<Long> disk = new FutureTask<>(() -> {
            try (InputStream in = opening.get()) {
                return Files.copy(in, saved);
            }
        });
        new Thread(disk).start();
        for (long dropped = -1; dropped != recorder.droppedSamples(); Thread.sleep(1)) {
            dropped = recorder.droppedSamples();
            index = EndlessRecording.count(block, index);
            recorder.record(block);
        }
        recorder.close();
        assertThat(disk.get() / 8 + recorder.droppedSamples()).isEqualTo(index);
        Files.delete(data);
        Files.move(saved, data);
        assertThat(readAndCheckIndices().gaps().values()).containsExactly(recorder.droppedSamples());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aKilledRecordingOpensWithEveryGapMarked() throws Exception {
        Process process = startProcess("unlimited");
        try (BufferedReader output = process.inputReader(UTF_8)) {
            assertThat(output.readLine()).isEqualTo("running");
        } finally {
            assertThat(process.destroyForcibly().waitFor()).isEqualTo(128 + 9);
        }
        assertThat(readAndCheckIndices().gaps()).hasSizeGreaterThan(400);
    }

    /** The limit on a file's size refuses a write partway, as a full disk does. */
    @ParameterizedTest
    @ValueSource(strings = {"3", "201"})
    @EnabledOnOs(OS.LINUX)
    void aRecordingThatRanOutOfRoomOpensAndSatisfiesTheSchema(String limitKib) throws Exception {
        Process process = startProcess(limitKib);
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .startsWith("cannot go on recording to " + meta())
                .hasLineCount(1);
        assertThat(readAndCheckIndices().gaps()).isNotEmpty();
        assertThat(Files.size(folder.resolve("night.sigmf-data")) % 8).isZero();
        SigmfSchema.validate(meta());
    }

    private Process startProcess(String fileLimitKib) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        "bash",
                        "-c",
                        "ulimit -f " + fileLimitKib + " && exec \"$@\"",
                        "bash",
                        java,
                        "-XX:-UsePerfData",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        EndlessRecording.class.getName(),
                        meta().toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** Each sample holds its index in the stream, which the samples and gaps before it must add up to. */
    private Content readAndCheckIndices() throws IOException {
        Content content = read(meta(), NO_RATE);
        long[] stored = new long[content.values().size() / 2];
        long[] expected = new long[stored.length];
        for (int i = 0; i < stored.length; i++) {
            stored[i] = content.values().get(2 * i).longValue()
                    + 4096 * content.values().get(2 * i + 1).longValue();
            expected[i] = (i == 0 ? 0 : expected[i - 1] + 1) + content.gaps().getOrDefault(i, 0L);
        }
        assertThat(Arrays.mismatch(stored, expected))
                .as("the first misplaced sample")
                .isEqualTo(-1);
        return content;
    }
}
