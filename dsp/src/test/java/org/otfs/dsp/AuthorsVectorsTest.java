package org.otfs.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.ConvergenceRule;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.Likelihoods;

/** Against the outputs of the 2018 sample code by Raviteja, Hong and Viterbo. */
@ParameterizedClass
@ValueSource(strings = {"case1_8x8_qam4", "case2_8x8_qam4", "case3_8x8_qam16", "case4_16x32_qam4", "case5_16x32_qam16"})
class AuthorsVectorsTest {
    @Parameter
    String name;

    private JsonNode file;
    private int m;
    private int n;

    @BeforeEach
    void read() throws IOException {
        file = new ObjectMapper()
                .readTree(SharedFiles.require("vectors/" + name + ".json").toFile());
        m = file.get("M").asInt();
        n = file.get("N").asInt();
    }

    @Test
    void isfftAndHeisenbergGiveTheirSamples() {
        ComplexBuffer named = values("x", 1);
        OtfsTransforms transforms = new OtfsTransforms(m, n);
        transforms.isfft(named);
        transforms.heisenberg(named);
        assertEqual(named, "s");

        ComplexBuffer fused = new ComplexBuffer(m * n);
        transforms.isfftAndHeisenberg(values("x", 1), fused);
        assertEqual(fused, "s");
    }

    @Test
    void channelGivesTheirReceivedSamples() {
        ComplexBuffer received = new ComplexBuffer(m * n);
        channel().addRectangular(values("s", 1), 0, received);
        assertEqual(received, "r_noiseless");
    }

    @Test
    void wignerAndSfftGiveTheirGrid() {
        ComplexBuffer named = values("r", 1);
        OtfsTransforms transforms = new OtfsTransforms(m, n);
        transforms.wigner(named);
        transforms.sfft(named);
        assertEqual(named, "y");

        ComplexBuffer fused = new ComplexBuffer(m * n);
        transforms.wignerAndSfft(values("r", 1), fused);
        assertEqual(fused, "y");
    }

    @Test
    void messagePassingMakesTheirDecisionsInAsManyIterations() {
        int points = file.get("qam").asInt();
        double energy = 2.0 * (points - 1) / 3;
        Constellation constellation = Constellation.withBits(Integer.numberOfTrailingZeros(points));
        SymbolPrior prior =
                new SymbolPrior(m * n, 0, m, IntStream.range(0, m * n).toArray());
        prior.assume(constellation);
        DelayDopplerTaps taps = new DelayDopplerTaps(m, n, PulseShape.RECTANGULAR);
        channel().appendTaps(0, 0, taps);
        JsonNode settings = file.get("mp");
        MessagePassing detector = new MessagePassing(
                m,
                n,
                file.get("cp_length").asInt(),
                1,
                List.of(prior),
                settings.get("damping").floatValue());
        ConvergenceRule rule = new ConvergenceRule(List.of(prior), Integer.MAX_VALUE);
        List<Likelihoods> likelihoods = List.of(new Likelihoods(m * n));

        detector.load(0, values("y", 1 / Math.sqrt(energy)), taps.pulses());
        detector.start(taps, file.get("noise_variance").asDouble() / energy);
        int iterations = 0;
        do {
            detector.iterate(likelihoods);
        } while (!rule.stopsAfter(++iterations, settings.get("max_iterations").asInt(), likelihoods));

        ComplexBuffer decided = new ComplexBuffer(m * n);
        for (int cell = 0; cell < m * n; cell++) {
            int label = constellation.decide(likelihoods.get(0), cell);
            decided.set(cell, constellation.re(label) * Math.sqrt(energy), constellation.im(label) * Math.sqrt(energy));
        }
        assertEqual(decided, "x_mp");
        assertThat(iterations).isEqualTo(settings.get("iterations").asInt());
    }

    private GridChannel channel() {
        List<GridChannel.Echo> echoes = new ArrayList<>();
        for (JsonNode tap : file.get("taps")) {
            JsonNode gain = tap.get("gain");
            echoes.add(new GridChannel.Echo(
                    tap.get("delay").asInt(),
                    tap.get("doppler").asInt(),
                    gain.get(0).asDouble(),
                    gain.get(1).asDouble()));
        }
        return new GridChannel(m, n, echoes);
    }

    private ComplexBuffer values(String key, double scale) {
        JsonNode list = file.get(key);
        ComplexBuffer values = new ComplexBuffer(m * n);
        for (int i = 0; i < m * n; i++) {
            JsonNode value = list.size() == n ? list.get(i / m).get(i % m) : list.get(i);
            values.set(i, scale * value.get(0).asDouble(), scale * value.get(1).asDouble());
        }
        return values;
    }

    private void assertEqual(ComplexBuffer actual, String key) {
        assertThat(actual.re).containsExactly(values(key, 1).re, within(5e-6f));
        assertThat(actual.im).containsExactly(values(key, 1).im, within(5e-6f));
    }
}
