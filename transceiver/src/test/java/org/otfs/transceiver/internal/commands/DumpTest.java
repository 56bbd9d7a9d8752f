package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.transceiver.internal.arrays.Tools;

/** {@code --dump}, judged by NumPy with the formulas that docs/grids.md prints. */
class DumpTest {
    private static final String SMALL_BER = "ber --grid 64x16 --spacing 30k --speed 500 ";

    @TempDir
    Path folder;

    @Test
    void withoutNoiseYIsXPutThroughTheDumpedPaths() throws Exception {
        List<String> runs = List.of(
                "",
                "--pulse ideal --doppler integer",
                "--estimator known --qam 16",
                "--receiver ep --mcs 16qam-1/2 --delay fractional",
                "--receiver ep --mcs qpsk-1/2 --antennas 2x3");
        for (int i = 0; i < runs.size(); i++) {
            Run.ok(folder, SMALL_BER + "--snr 100 --pilot-peak 10 --frames 2 --dump @" + i + ".npz " + runs.get(i));
        }
        check("""
                for run in range(5):
                    d = dict(np.load(f"{run}.npz"))
                    x, y = d["x"].reshape(2, -1, 16, 64), d["y"].reshape(2, -1, 16, 64)
                    paths = [d["path_" + key].reshape(2, y.shape[1], x.shape[1], -1) for key in ("delay", "doppler", "gain")]
                    for f, a in np.ndindex(y.shape[:2]):
                        made = sum(through_paths(x[f, p], *(v[f, a, p] for v in paths), d["pulse"][f]) for p in range(x.shape[1]))
                        assert error_db(made, y[f, a]) < -80, (run, error_db(made, y[f, a]))
                    assert np.array_equal(np.where(d["data_mask"], 0, d["x"][0]), d["known"]), run
                    assert np.array_equal(d["bits_per_symbol"][0] > 0, d["data_mask"]), run
                assert d["h"].shape[:4] == (2, 3, 2, 16) and abs(d["cfo_hz"]).min() > 1
                """);
    }

    @Test
    void berSavesTheFramesThatItCountsWhateverTheThreadsAndTheStoredFrames() throws Exception {
        String sweep = SMALL_BER + "--snr 3,6 --errors 900 --min-frames 1 --shard 1/1 --out @kept ";
        Run.ok(folder, sweep + "--threads 1 --dump @one.npz");
        JsonNode result = Run.ok(folder, sweep + "--threads 4 --dump @four.mat");
        Files.writeString(folder.resolve("result.json"), result.toString());
        check("""
                import json, scipy.io
                one, four = np.load("one.npz"), scipy.io.loadmat("four.mat", squeeze_me=True)
                for key in "y", "x", "h", "known", "point", "frame", "path_gain", "bit_errors":
                    assert np.array_equal(one[key], four[key]), key
                points = json.load(open("result.json"))["points"]
                for i, point in enumerate(points):
                    own = one["point"] == i
                    assert list(one["frame"][own]) == list(range(point["frames"]))
                    assert one["bit_errors"][own].sum() == point["bit_errors"]
                assert len(points) == 2 and np.array_equal(np.where(one["data_mask"], 0, one["x"]), one["known"])
                """);
    }

    @Test
    void failedFramesGetTheirSentGridFromTheSimulatorOrThePatternAndOtherwiseNaN() throws Exception {
        String loopback = "loopback --unpaced --seconds 0.05 --mcs 16qam-3/4 --repeat 2 --gap 1ms ";
        Run.ok(folder, loopback + "--dump @clean.npz");
        Run.ok(folder, loopback + "--snr 5 --dump @payload.npz");
        Run.ok(folder, loopback + "--snr -3 --dump @header.npz");
        Run.ok(folder, "tx --test-pattern --seconds 0.02 --mcs 64qam-5/6 --radio file:@a.cf32");
        Run.ok(folder, "channel --in @a.cf32 --out @b.cf32 --snr 10 --cfo 20k");
        Run.ok(folder, "rx --radio file:@a.cf32 --dump @sent.npz");
        Run.ok(folder, "rx --radio file:@b.cf32 --dump @unknown.npz");
        Run.ok(folder, "rx --radio file:@b.cf32 --test-pattern --dump @pattern.npz");
        check("""
                clean = dict(np.load("clean.npz"))
                assert clean["ok"].all() and set(clean["mcs"]) == {"16qam-3/4"} and clean["profile"] == "narrow"
                assert str(clean["command"]).startswith("otfs loopback --unpaced")
                for x, y, h, bits, noise in zip(*(clean[key] for key in ("x", "y", "h", "bits_per_symbol", "noise_variance"))):
                    assert error_db(through_estimate(x, h), y) < -22
                    assert 0.5 < noise / np.mean(abs(y[bits > 0]) ** 2) / 1e-3 < 2
                    assert np.allclose(abs(x[bits == 2]), 1) and len(np.unique(x[bits == 4])) == 16
                period = clean["frame_period_s"] + 1e-3
                for name, result in ("payload", "bad_payload"), ("header", "bad_header"):
                    d = np.load(name + ".npz")
                    bursts = np.rint(d["time_s"] / period).astype(int)
                    assert (d["result"] == result).sum() >= 5, d["result"]
                    assert np.array_equal(d["x"], clean["x"][bursts]), (name, d["sequence"], bursts)
                unknown, pattern = np.load("unknown.npz"), np.load("pattern.npz")
                assert not unknown["ok"].any() and np.isnan(unknown["x"]).all() and np.isfinite(unknown["y"]).all()
                assert np.array_equal(pattern["x"], np.load("sent.npz")["x"])
                assert np.allclose(pattern["cfo_hz"], 20e3, atol=100)
                """);
    }

    /** Each glitch takes exactly one frame's samples, so later frames arrive at the times of earlier ones. */
    @Test
    void aFrameThatItsTimeMisnamesGetsNoGridRatherThanAWrongOne() throws Exception {
        Run.ok(
                folder,
                "loopback --unpaced --seconds 0.05 --snr -4 --drop-samples 2812 --glitch-period 20ms --dump @a.npz");
        check("""
                d = np.load("a.npz")
                named = np.isfinite(d["x"]).all(axis=(1, 2))
                assert named.sum() >= 5 and (~named).sum() >= 5, (named, d["result"])
                for x, y, h in zip(d["x"][named], d["y"][named], d["h"][named]):
                    data = through_estimate(x * d["data_mask"], h)
                    assert abs(np.vdot(data, y)) > 0.2 * np.linalg.norm(data) * np.linalg.norm(y)
                """);
    }

    @Test
    void antennasAndUsersGetAnAxisOnlyWhereThereAreSeveral() throws Exception {
        String loopback = "loopback --unpaced --seconds 0.01 --receiver ep ";
        Run.ok(folder, loopback + "--antennas 2x3 --channel eva --dump @mimo.npz");
        Run.ok(folder, loopback + "--downlink 2 --grid 128x32 --dump @down.npz");
        check("""
                shapes = lambda d: [d[key][0].shape for key in ("y", "x", "bits_per_symbol", "ok")] + [d["known"].shape]
                mimo, down = np.load("mimo.npz"), np.load("down.npz")
                assert shapes(mimo) == [(3, 16, 128), (2, 16, 128), (2, 16, 128), (2,), (2, 16, 128)]
                assert shapes(down) == [(32, 128), (32, 128), (2, 32, 128), (2,), (32, 128)]
                x, y, h = mimo["x"][1], mimo["y"][1], mimo["h"][1]
                for a in range(3):
                    assert error_db(sum(through_estimate(x[p], h[a, p]) for p in range(2)), y[a]) < -18
                assert list(down["result"][0]) == ["ok", "absent"] and np.isnan(down["h"][0, 0, 1]).all()
                assert error_db(through_estimate(down["x"][1], down["h"][1, 0, 0]), down["y"][1]) < -22
                """);
    }

    @Test
    void theOctaveExamplePlotsAnEchoWhereItIs() throws Exception {
        Files.writeString(folder.resolve("paths.csv"), "delay_us,doppler_hz,gain_db\n0,0,0\n2.083,1875,-10\n");
        Run.ok(folder, "loopback --unpaced --seconds 0.01 --channel @paths.csv --dump @dump.mat");
        Files.copy(Tools.ROOT.resolve("examples/grids/plot_channel.m"), folder.resolve("plot_channel.m"));
        Tools.octave(folder, """
                graphics_toolkit('gnuplot'); figure('visible', 'off');
                plot_channel;
                picture = findobj('type', 'image', 'cdata', first_frame_db);
                assert(numel(picture), 1);
                [~, first] = max(first_frame_db(:));
                [row, column] = ind2sub(size(first_frame_db), first);
                [~, echo_row] = max(first_frame_db(:, column + 4));
                assert(doppler_hz([row echo_row]), [0 1875]);
                assert(delay_us(5), 2.083, 1e-3);
                """);
    }

    @Test
    void aDumpOfNothingOpens() throws Exception {
        Files.write(folder.resolve("silence.cf32"), new byte[80_000]);
        Run.ok(folder, "rx --radio file:@silence.cf32 --dump @none.npz");
        Run.ok(folder, "rx --radio file:@silence.cf32 --dump @none.mat");
        check("""
                import scipy.io
                assert np.load("none.npz")["y"].shape == scipy.io.loadmat("none.mat")["y"].shape == (0, 16, 128)
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loopback --unpaced --dump @a.csv | must end in .npz or .mat",
                "loopback --unpaced --dump @no/a.npz | cannot write",
                "loopback --unpaced --dump @a.npz --out @a.npz | another output",
                "ber --waveform ofdm --dump @a.npz | OFDM has none",
                "ber --weighted --dump @a.npz | leave out --weighted",
                "ber --figure fig6 --dump @a.npz | leave out --merge and --figure"
            })
    void whatCannotBeSavedIsRefusedInOneLine(String command, String reason) {
        Run run = Run.otfs(folder, command);
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).hasLineCount(1).contains(reason);
        assertThat(folder).isEmptyDirectory();
    }

    private void check(String assertions) throws IOException, InterruptedException {
        String formulas = Pattern.compile("(?s)```python\n(def through_.*?)```")
                .matcher(Files.readString(Tools.ROOT.resolve("docs/grids.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        String errorDb = "error_db = lambda a, b: 20 * np.log10(np.linalg.norm(a - b) / np.linalg.norm(b))\n";
        Tools.python(folder, "-c", "import numpy as np\n" + formulas + errorDb + assertions);
    }
}
