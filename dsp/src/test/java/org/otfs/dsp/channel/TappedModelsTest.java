package org.otfs.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.SharedFiles;
import org.otfs.dsp.internal.channel.FrameDraws;

/** Measures each model on the simulator's output, and compares it with 3GPP's table. */
class TappedModelsTest {
    private static final double SPREAD_SECONDS = 300e-9;
    private static final int SAMPLES = 1 << 16;
    private static final int SEEDS = 6;

    /** The largest shift, in cycles a sample. It is this large so that a short run holds hundreds of fades. */
    private static final double DOPPLER = 0.005;

    private record Row(double delaySeconds, double power, boolean isDirect) {}

    static List<String> models() {
        return List.of("tdl-a tdl-b tdl-c tdl-d tdl-e tdla30 tdlb100 tdlc300 ntn-tdl-a ntn-tdl-b ntn-tdl-c ntn-tdl-d"
                .split(" ", -1));
    }

    @ParameterizedTest
    @MethodSource("models")
    void tapsAreThoseOfTheTable(String name) throws IOException {
        List<Row> table = table(name);
        List<ChannelTap> taps = model(name).taps();
        assertThat(taps).hasSameSizeAs(table);
        for (int i = 0; i < table.size(); i++) {
            assertThat(taps.get(i).path().delaySeconds()).isCloseTo(table.get(i).delaySeconds, within(1e-15));
            assertThat(taps.get(i).path().power()).isCloseTo(table.get(i).power, within(1e-12));
            assertThat(taps.get(i).fading() == ChannelTap.Fading.LINE_OF_SIGHT).isEqualTo(table.get(i).isDirect);
        }
    }

    /** Variances add, so that of the echoes is that of the output less that of the pulse. */
    @ParameterizedTest
    @MethodSource("models")
    void pulsesSpreadAsTheTableSays(String name) throws IOException {
        List<Row> table = table(name);
        double expectedSeconds =
                Math.sqrt(variance(table.size(), i -> table.get(i).delaySeconds, i -> table.get(i).power));
        double rateHz = 3 / expectedSeconds;
        int period = 113;
        IntToDoubleFunction pulse = i -> Math.exp(-Math.pow(i - 8, 2) / 8);
        double[] profile = new double[period];
        for (int seed = 0; seed < SEEDS; seed++) {
            ComplexBuffer out = Sounder.pass(
                    moving(name, rateHz, seed),
                    rateHz,
                    SAMPLES,
                    i -> pulse.applyAsDouble(Math.floorMod(i - 1024, period)));
            for (int i = 0; i < SAMPLES / period * period; i++) {
                profile[i % period] += out.power(i);
            }
        }
        double seconds = Math.sqrt(variance(period, i -> i, i -> profile[i])
                        - variance(period, i -> i, i -> Math.pow(pulse.applyAsDouble(i), 2)))
                / rateHz;
        assertThat(seconds).isCloseTo(expectedSeconds, withinPercentage(3));
    }

    /** The classical spectrum is the Fourier transform of J0, and a line of sight adds one line to it. */
    @ParameterizedTest
    @MethodSource("models")
    void aCarrierHasTheTablesKFactorAndDopplerSpectrum(String name) throws IOException {
        double direct = table(name).stream()
                .filter(Row::isDirect)
                .mapToDouble(Row::power)
                .sum();
        List<ComplexBuffer> outputs = IntStream.range(0, SEEDS)
                .mapToObj(seed -> Sounder.pass(moving(name, 1e6, seed), 1e6, SAMPLES, i -> 1))
                .toList();
        double power = outputs.stream()
                .mapToDouble(out -> Sounder.power(out, 0, SAMPLES))
                .sum();
        double line = outputs.stream()
                .mapToDouble(out -> Sounder.linePower(out, 0, SAMPLES, 0.7 * DOPPLER))
                .sum();
        assertThat(power / SEEDS).as("the mean power is that of a cable").isCloseTo(0.04, withinPercentage(5));
        if (direct > 0) {
            assertThat(Sounder.decibels(line / (power - line)))
                    .isCloseTo(Sounder.decibels(direct / (1 - direct)), within(0.5));
        } else {
            assertThat(line / power).isLessThan(0.02);
        }
        double worst = 0;
        for (int lag = 20; lag <= 1 / DOPPLER; lag += 20) {
            double radians = 2 * Math.PI * DOPPLER * lag;
            double errorRe = -(1 - direct) * besselJ0(radians) - direct * Math.cos(0.7 * radians);
            double errorIm = -direct * Math.sin(0.7 * radians);
            for (ComplexBuffer out : outputs) {
                double[] correlation = Sounder.correlation(out, 0, SAMPLES - lag, lag);
                errorRe += correlation[0] / power;
                errorIm += correlation[1] / power;
            }
            worst = Math.max(worst, Math.hypot(errorRe, errorIm));
        }
        assertThat(worst).isLessThan(0.05);
    }

    @Test
    void oneTapFadesAsRayleighSaysAndLeavesNothingBeyondItsBand() {
        ChannelSettings settings = moving("tdl-a", 1e6, 1);
        settings.model = ChannelModel.tapped(
                "flat", List.of(new ChannelTap(new ChannelPath(0, 0, 1, 0), ChannelTap.Fading.RAYLEIGH)));
        ComplexBuffer out = Sounder.pass(settings, 1e6, 4 * SAMPLES, i -> 1);
        double power = Sounder.power(out, 0, out.length());
        for (double level : new double[] {0.1, 1, 2}) {
            double below = IntStream.range(0, out.length())
                    .filter(i -> out.power(i) < level * power)
                    .count();
            assertThat(below / out.length()).isCloseTo(1 - Math.exp(-level), withinPercentage(10));
        }
        for (double cycles = 1.5 * DOPPLER; cycles < 0.2; cycles += DOPPLER / 10) {
            assertThat(Sounder.decibels(Sounder.linePower(out, 0, 2048, cycles) / power))
                    .isLessThan(-60);
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void drawsForOneFrameHaveNoCommonShiftAndKeepWithinTheirBound(String name) {
        FrameDraws draws = new FrameDraws(model(name), 500, 4e9);
        SplittableRandom random = new SplittableRandom(1);
        List<ChannelPath> paths = IntStream.range(0, 20)
                .boxed()
                .flatMap(frame -> draws.nextFrame(random).apply(0).stream())
                .toList();
        assertThat(paths.stream().mapToDouble(ChannelPath::power).sum() / 20).isCloseTo(1, within(1e-9));
        assertThat(paths.stream()
                                .mapToDouble(path -> path.power() * path.dopplerHz())
                                .sum()
                        / 20)
                .isCloseTo(0, within(20.0));
        assertThat(paths.stream()
                        .mapToDouble(path -> Math.abs(path.dopplerHz()))
                        .max()
                        .orElseThrow())
                .isBetween(0.99 * draws.largestShiftHz(), draws.largestShiftHz());
    }

    private static ChannelModel model(String name) {
        ChannelModel model = ChannelModel.named(name).orElseThrow();
        return name.contains("tdl-") ? model.withDelaySpread(SPREAD_SECONDS) : model;
    }

    private static ChannelSettings moving(String name, double rateHz, int seed) {
        ChannelSettings settings = new ChannelSettings();
        settings.model = model(name);
        settings.seed = seed;
        settings.speedKmh = 360;
        settings.carrierHz = DOPPLER * rateHz * 299_792_458 / 100;
        return settings;
    }

    private static List<Row> table(String name) throws IOException {
        List<Row> rows = Files.readAllLines(SharedFiles.require("channel-models.csv")).stream()
                .filter(line -> line.startsWith(name + ","))
                .map(line -> line.split(",", -1))
                .map(cells -> new Row(
                        Double.parseDouble(cells[1]) * (cells[2].equals("ns") ? 1e-9 : SPREAD_SECONDS),
                        Math.pow(10, Double.parseDouble(cells[3]) / 10),
                        cells[4].equals("los")))
                .toList();
        double total = rows.stream().mapToDouble(Row::power).sum();
        return rows.stream()
                .map(row -> new Row(row.delaySeconds, row.power / total, row.isDirect))
                .toList();
    }

    private static double variance(int count, IntToDoubleFunction value, IntToDoubleFunction weight) {
        double[] moments = new double[3];
        for (int i = 0; i < count; i++) {
            for (int order = 0; order < moments.length; order++) {
                moments[order] += weight.applyAsDouble(i) * Math.pow(value.applyAsDouble(i), order);
            }
        }
        return moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2);
    }

    private static double besselJ0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 30; k++) {
            term *= -x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
