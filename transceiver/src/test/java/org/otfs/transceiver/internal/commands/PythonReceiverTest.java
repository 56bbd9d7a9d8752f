package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Receivers in Python, run by a real interpreter with NumPy. */
@Timeout(120)
class PythonReceiverTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("otfs.root"), "examples/python");
    private static final String LOOPBACK = "loopback -q --unpaced --seconds 10ms ";
    private static final String BER = "ber --grid 128x16 --mcs qpsk-1/2 --unit-power ";

    /** Uses the fixed names alone. It divides by the strongest echo of each pilot, which is enough on a cable. */
    private static final String ONE_TAP = """
            import numpy as np
            def receive(frame):
                n, m = frame.y.shape[-2:]
                y, known = frame.y.reshape(-1, n, m), frame.known.reshape(-1, n, m)
                pilots = [np.unravel_index(np.abs(grid).argmax(), (n, m)) for grid in known]
                k, l = pilots[0]
                delay = np.abs(np.roll(y[0, k], -l)[:frame.h.shape[-1]]).argmax()
                y = np.roll(y, -delay, axis=2)
                channel = np.array([[at[pilot] / grid[pilot] for grid, pilot in zip(known, pilots)] for at in y])
                assert (frame.bits_per_symbol > 0).tolist() == frame.data_mask.tolist()
                x = np.einsum("la,anm->lnm", np.linalg.pinv(channel), y)
                return np.where(frame.data_mask, x.reshape(frame.known.shape), np.nan), 0.05
            """;

    private static String python;

    @TempDir
    Path folder;

    @BeforeAll
    static void findPython() throws InterruptedException {
        for (String candidate : List.of("/usr/bin/python3", "python3")) {
            python = python == null && hasNumPy(candidate) ? candidate : python;
        }
        assumeTrue(
                python != null || "true".equals(System.getenv("OTFS_REQUIRE_ALL")),
                "no Python has NumPy: install python3-numpy");
        assertThat(python).as("a Python with NumPy").isNotNull();
    }

    @AfterEach
    void noChildOutlivesItsCommand() {
        assertThat(ProcessHandle.current()
                        .children()
                        .map(child -> child.info().commandLine().orElse("")))
                .noneMatch(line -> line.contains("import sys"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lmmse.py", "estimator.py"})
    void anExampleDeliversThroughEva(String name) throws IOException {
        JsonNode result = Run.ok(
                folder,
                "loopback --unpaced --seconds 50ms --channel eva --speed 120 --snr 20 --redraw 10ms --python " + python
                        + " --receiver " + EXAMPLES.resolve(name));
        assertThat(result.get("delivered_share").asDouble()).isGreaterThanOrEqualTo(0.95);
        assertThat(result.get("frames_ok_by_receiver").get(name)).isEqualTo(result.get("frames_ok"));
    }

    @Test
    void aConstantDeliversNothing() throws IOException {
        JsonNode result = Run.ok(folder, LOOPBACK + body("return np.ones(frame.y.shape), np.ones(frame.y.shape)"));
        assertThat(result.get("frames_detected").asInt()).isPositive();
        assertThat(result.get("frames_ok").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--mcs 16qam-1/2",
                "--guard integer",
                "--pilot 5,3",
                "--antennas 1x2",
                "--antennas 2x2",
                "--uplink 2",
                "--downlink 2"
            })
    void theFixedNamesAreEnoughOnAnyLayout(String layout) throws IOException {
        assertThat(Run.ok(folder, LOOPBACK + layout + " " + file(ONE_TAP))
                        .get("delivered_share")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void theSamplesTheEstimateAndTheConstellationAgreeWithTheGrid() throws IOException {
        Run.ok(folder, LOOPBACK + "--channel eva --speed 30 --snr 35 --antennas 2x2 " + body("""
                n, m = frame.y.shape[1:]
                blocks = frame.samples[:, -n * m:].reshape(2, n, m)
                assert np.allclose(np.fft.fft(blocks, axis=1, norm='ortho'), frame.y, atol=1e-3)
                assert len(frame.constellation) == 1 << frame.bits_per_symbol.max() and np.isclose(np.mean(abs(frame.constellation) ** 2), 1)
                k, l = np.unravel_index(np.abs(frame.known[1]).argmax(), (n, m))
                echoes = frame.y[0, k, l:l + frame.h.shape[-1]] / frame.known[1, k, l]
                assert np.abs(echoes).max() > 0.1 and np.allclose(frame.h[0, 1, 0], echoes, atol=0.05)
                assert np.allclose(frame.h_time[0, 1].mean(axis=1), echoes, atol=0.05)
                return frame.known, 1"""));
    }

    @Test
    void aRecordingGivesEveryFrameOnceAndAPrintDoesNoHarm() throws IOException {
        byte[] sent = Run.randomFile(folder.resolve("in"), 3000);
        int frames = Run.ok(folder, "tx --in @in --mcs 16qam-1/2 --radio file:@air.cf32")
                .get("frames_sent")
                .asInt();
        String counting = Files.readString(EXAMPLES.resolve("lmmse.py")) + """
                import atexit, os
                calls, usual = [], receive
                def receive(frame):
                    calls.append(print(end='') or os.write(1, b' '))
                    return usual(frame)
                atexit.register(lambda: open(__file__ + '.calls', 'w').write(str(len(calls))))
                """;

        Run.ok(folder, "rx --radio file:@air.cf32 --out @copy --workers 1 " + file(counting));

        assertThat(folder.resolve("copy")).hasBinaryContent(sent);
        assertThat(folder.resolve("mine.py.calls")).hasContent("" + frames);
    }

    @Test
    void shardsMergeAndAnEditedFileIsSimulatedAgain() throws IOException {
        String command = BER + "--snr 4 --frames 12 "
                + file(Files.readString(EXAMPLES.resolve("lmmse.py"))).replace("--receiver ", "--receiver mp,ep,");
        JsonNode whole = Run.ok(folder, command).get("points");
        Run.ok(folder, command + " --out @results --shard 1/2");
        Run.ok(folder, command + " --out @results --shard 2/2");

        assertThat(Run.ok(folder, command + " --out @results --merge").get("points"))
                .isEqualTo(whole);
        assertThat(whole.findValuesAsText("receiver")).containsExactly("mp", "ep", folder + "/mine.py");
        assertThat(whole.at("/2/frame_errors").asInt()).isLessThan(12);
        assertThat(folder.resolve("results/ber.png")).isNotEmptyFile();

        body("return frame.y * 0, 1");
        assertThat(Run.ok(folder, command + " --out @results")
                        .at("/points/2/frame_errors")
                        .asInt())
                .isEqualTo(12);
    }

    @Test
    void aKnownChannelExplainsTheSamplesOfThePilot() throws IOException {
        Run.ok(folder, BER + "--snr 80 --speed 300 --frames 3 --estimator known " + body("""
                n, m = frame.y.shape
                column = np.abs(frame.known).argmax() % m
                impulses = np.fft.ifft(frame.known[:, column], norm='ortho')
                echoes = frame.samples[-n * m:].reshape(n, m)[:, column:] / impulses[:, None]
                assert frame.h_error_power == 0 and np.abs(echoes).max() > 0.2
                assert np.allclose(frame.h_time[:, column::m].T, echoes, atol=0.06)
                return frame.y, 1"""));
    }

    @Test
    void anExceptionShowsTheUsersTraceback() throws IOException {
        Run run = Run.otfs(folder, LOOPBACK + body("return frame.y, 1 / 0"));
        assertThat(run.status()).isOne();
        assertThat(run.err())
                .contains("mine.py\", line 3, in receive", "return frame.y, 1 / 0", "ZeroDivisionError")
                .doesNotContain("<string>");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "return frame.y.T, 1         |                        | of shape (128, 16), not (16, 128); grids are [N, M]",
                "return frame.y              |                        | must return (estimate, variance), not ndarray",
                "return frame.y, None        |                        | a variance that is no array of numbers",
                "return frame.y * np.nan, 1  |                        | an estimate of NaN in the data cell [0, 0]",
                "return frame.y, -2          |                        | a variance of -2.0",
                "while True: pass            | --python-timeout 3     | took more than 3 s",
                "__import__('os')._exit(7)   |                        | ended with status 7",
                "pass                        | --python @absent       | needs Python",
            })
    void anyOtherFaultGetsOneLine(String statement, String options, String words) throws IOException {
        Run run =
                Run.otfs(folder, (BER + "--frames 2 " + body(statement) + " " + Objects.toString(options, "")).strip());
        assertThat(run.err()).hasLineCount(1).contains("mine.py", words);
        assertThat(run.status()).isOne();
    }

    @Test
    void anOutputCannotReplaceTheReceiver() throws IOException {
        assertThat(Run.otfs(folder, LOOPBACK + file(ONE_TAP) + " --out @mine.py")
                        .status())
                .isEqualTo(2);
        assertThat(folder.resolve("mine.py")).hasContent(ONE_TAP);
    }

    @Test
    void aFileThatCannotRunIsRefusedBeforeAnythingStarts() throws IOException {
        assertThat(Run.otfs(folder, LOOPBACK + file("x = 1")).err())
                .hasLineCount(1)
                .contains("has no function receive(frame)");

        Path bare = Files.writeString(
                folder.resolve("bare"), "#!/bin/sh\necho a wrapper speaks\nexec " + python + " -I -S \"$@\"\n");
        assertThat(bare.toFile().setExecutable(true)).isTrue();
        assertThat(Run.otfs(folder, LOOPBACK + file("x = 1") + " --python @bare")
                        .err())
                .hasLineCount(1)
                .contains("needs NumPy");
    }

    private String body(String statements) throws IOException {
        return file("import numpy as np\ndef receive(frame):\n" + statements.indent(4));
    }

    private String file(String source) throws IOException {
        Files.writeString(folder.resolve("mine.py"), source);
        return "--python " + python + " --receiver @mine.py";
    }

    private static boolean hasNumPy(String program) throws InterruptedException {
        try {
            return new ProcessBuilder(program, "-c", "import numpy").start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
