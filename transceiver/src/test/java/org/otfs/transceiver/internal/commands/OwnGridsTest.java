package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.transceiver.internal.arrays.Tools;

/** {@code tx --grids} and {@code rx --raw-grids}. */
class OwnGridsTest {
    @TempDir
    Path folder;

    @Test
    void gridsComeBackAsTheyWereSentWithTimesThatShowAMissedOne() throws Exception {
        python("""
                rng = np.random.default_rng(1)
                x = 1e6 * (rng.normal(size=(5, 16, 128)) + 1j * rng.normal(size=(5, 16, 128)))
                x[1] *= 0.5
                np.save("x.npy", x)
                """);
        JsonNode sent = Run.ok(folder, "tx --grids @x.npy --gap 1ms --radio file:@a.cf32");
        assertThat(sent.get("frames_sent").asInt()).isEqualTo(5);
        python("""
                samples = np.fromfile("a.cf32", np.complex64).reshape(5, -1)
                assert 0.3 < abs(samples.view(np.float32)).max() < 1
                samples[2] = 0
                samples.tofile("a.cf32")
                """);
        Run.ok(folder, "channel --in @a.cf32 --out @b.cf32 --snr 40 --cfo 30k --lead 5ms");
        JsonNode heard = Run.ok(folder, "rx --raw-grids --radio file:@b.cf32 --dump @y.npz");
        assertThat(heard.get("frames_detected").asInt()).isEqualTo(4);
        assertThat(heard.get("warnings")).isEmpty();
        python("""
                x, d = np.load("x.npy"), np.load("y.npz")
                numbers = (d["time_s"] - 5e-3) / (d["frame_period_s"] + 1e-3)
                assert np.allclose(numbers, [0, 1, 3, 4], atol=0.01) and set(d["result"]) == {"raw"}
                gains = []
                for sent, y, level in zip(x[[0, 1, 3, 4]], d["y"], d["level_dbfs"]):
                    late, heard = np.roll(np.fft.ifft(sent, axis=0), 4), np.fft.ifft(y, axis=0)
                    gain = np.vdot(late, heard) / np.vdot(late, late)
                    assert np.linalg.norm(heard - gain * late) < 0.04 * np.linalg.norm(heard)
                    gains.append(abs(gain) * 10 ** (level / 20))
                assert np.allclose(gains / gains[0], 1, atol=0.02), gains
                assert np.allclose(d["cfo_hz"], 30e3, atol=5) and d["data_mask"].all() and not d["known"].any()
                """);
    }

    @Test
    void aDumpSentAgainIsDecodedAsTheFramesThatItHolds() throws Exception {
        byte[] message = Run.randomFile(folder.resolve("in"), 1500);
        Run.ok(folder, "loopback --unpaced --antennas 2x2 --receiver ep --in @in --dump @x.mat");
        Run.ok(folder, "tx --antennas 2x2 --grids @x.mat --repeat 2 --radio file:@a.cf32");
        Run.ok(folder, "channel --antennas 2x2 --in @a.cf32 --out @b.cf32 --channel eva --snr 30");
        JsonNode heard = Run.ok(folder, "rx --antennas 2x2 --receiver ep --radio file:@b.cf32 --out @out");
        assertThat(folder.resolve("out")).hasBinaryContent(message);
        assertThat(heard.get("frames_repeated").asInt()).isPositive();
    }

    @Test
    void axesAreTakenInAnyOrderThatIsNotAmbiguousAndPeaksStaySafe() throws Exception {
        python("""
                import scipy.io
                x = np.zeros((3, 16, 128))
                x[0, 5, 7], x[1, :, 9], x[2, 3, 100] = 1, 1, -2
                np.save("usual.npy", x)
                np.save("delay-first.npy", x.transpose(0, 2, 1))
                scipy.io.savemat("frames-last.mat", {"x": x.transpose(1, 2, 0)})
                np.save("one.npy", x[0])
                np.save("ambiguous.npy", np.ones((16, 128, 16)))
                np.save("other.npy", np.ones((2, 16, 64)))
                np.save("zeros.npy", 0 * x)
                x[1, 0, 0] = np.nan
                np.save("nan.npy", x)
                """);
        assertThat(send("usual.npy").err()).isEmpty();
        byte[] usual = Files.readAllBytes(folder.resolve("a.cf32"));
        assertThat(Run.ok(folder, "rx --raw-grids --radio file:@a.cf32 --dump @y.npz")
                        .get("frames_detected")
                        .asInt())
                .isEqualTo(3);
        python("assert 0.4 < abs(np.fromfile('a.cf32', np.float32)).max() < 0.9");
        assertThat(send("one.npy").out()).contains("1 grid,");
        assertThat(send("delay-first.npy").err()).contains("taken as frames, delay, Doppler");
        assertThat(folder.resolve("a.cf32")).hasBinaryContent(usual);
        assertThat(send("frames-last.mat").err()).contains("taken as Doppler, delay, frames");

        assertThat(send("ambiguous.npy").err()).hasLineCount(1).contains("ambiguous", "[frames, 16, 128]");
        assertThat(send("other.npy").err()).hasLineCount(1).contains("[2, 16, 64]", "--grid");
        assertThat(send("zeros.npy").err()).hasLineCount(1).contains("only zeros");
        assertThat(send("nan.npy").err()).hasLineCount(1).contains("NaN", "frame 2 of 3");
        assertThat(folder.resolve("a.cf32")).hasBinaryContent(usual);
    }

    @Test
    void theSuperimposedPilotExampleGetsItsDataThrough() throws Exception {
        String example =
                Tools.ROOT.resolve("examples/grids/superimposed_pilot.py").toString();
        Tools.python(folder, example, "make", "sent.npz");
        Run.ok(folder, "tx --grids @sent.npz --radio file:@sent.cf32");
        Run.ok(folder, "channel --in @sent.cf32 --out @heard.cf32 --channel eva --speed 120 --snr 20");
        Run.ok(folder, "rx --radio file:@heard.cf32 --raw-grids --dump @heard.npz");
        assertThat(Tools.python(folder, example, "receive", "sent.npz", "heard.npz"))
                .startsWith("20 of 20 grids heard, bit error rate 0.00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rx --raw-grids --radio file:@a.cf32 | needs --dump",
                "rx --raw-grids --radio file:@a.cf32 --dump @a.npz --out @b | leave out --out",
                "tx --grids @x.npy --test-pattern --radio file:@a.cf32 | leave out --in and --test-pattern",
                "tx --grids @x.npy --radio file:@a.cf32 | cannot read"
            })
    void optionsThatDoNotGoTogetherAreRefused(String command, String reason) {
        assertThat(Run.otfs(folder, command).err()).hasLineCount(1).contains(reason);
        assertThat(folder).isEmptyDirectory();
    }

    private Run send(String grids) {
        return Run.otfs(folder, "tx -q --radio file:@a.cf32 --grids @" + grids);
    }

    private void python(String code) throws IOException, InterruptedException {
        Tools.python(folder, "-c", "import numpy as np\n" + code);
    }
}
