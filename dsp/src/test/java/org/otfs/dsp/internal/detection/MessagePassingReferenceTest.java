package org.otfs.dsp.internal.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * Against message passing as it is published, with a table of probabilities on every edge. The channel's matrix is
 * found by sending each symbol alone through the paths in time, so it owes nothing to our input-output relation.
 */
class MessagePassingReferenceTest {
    private static final int M = 8;
    private static final int N = 4;
    private static final int CELLS = M * N;
    private static final int ITERATIONS = 6;
    private static final List<Echo> PATHS = List.of(
            new Echo(0, 0, new Complex(0.7, 0.2)),
            new Echo(1, 1, new Complex(-0.3, 0.4)),
            new Echo(3, -1, new Complex(0.1, -0.45)));

    private record Echo(int delayBins, int dopplerBins, Complex gain) {}

    /** One entry of the matrix, and what its symbol last told its observation. */
    private static final class Edge {
        final int observation;
        final int symbol;
        final Complex gain;
        double[] probabilities = new double[0];
        double[] logLikelihoods = new double[0];

        Edge(int observation, int symbol, Complex gain) {
            this.observation = observation;
            this.symbol = symbol;
            this.gain = gain;
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 0.2, 0.6", "2, 0.1, 1", "4, 0.03, 0.6", "6, 0.01, 0.4"})
    void everyIterationGivesThePublishedProbabilities(int bits, double noiseVariance, double damping) {
        Complex[] points = squareQam(bits);
        List<Edge> edges = matrix();
        edges.forEach(edge -> edge.probabilities = normalised(new double[points.length]));
        Complex[] received = transmit(edges, points, noiseVariance);
        MessagePassing detector = start(received, bits, noiseVariance, damping);
        Likelihoods ours = new Likelihoods(CELLS);

        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            detector.iterate(List.of(ours));
            edges.forEach(edge -> edge.logLikelihoods = observe(edge, edges, received, points, noiseVariance));
            for (int cell = 0; cell < CELLS; cell++) {
                assertThat(probabilities(ours, cell, points))
                        .as("iteration %d, cell %d", iteration, cell)
                        .containsExactly(combine(edges, cell, -1), within(2e-3));
            }
            for (Edge edge : edges) {
                double[] fresh = combine(edges, edge.symbol, edge.observation);
                Arrays.setAll(edge.probabilities, a -> damping * fresh[a] + (1 - damping) * edge.probabilities[a]);
            }
        }
    }

    private static Complex[] squareQam(int bits) {
        int side = 1 << (bits / 2);
        double scale = Math.sqrt(1.5 / (side * side - 1));
        return IntStream.range(0, side * side)
                .mapToObj(a -> new Complex(2 * (a / side) + 1 - side, 2 * (a % side) + 1 - side).multiply(scale))
                .toArray(Complex[]::new);
    }

    private static Complex turn(double cycles) {
        return new Complex(Math.cos(2 * Math.PI * cycles), Math.sin(2 * Math.PI * cycles));
    }

    /** A symbol in Doppler bin k and delay bin l is a pulse at l in each block, turning by k / N from one to the next. */
    private static List<Edge> matrix() {
        List<Edge> edges = new ArrayList<>();
        for (int symbol = 0; symbol < CELLS; symbol++) {
            Complex[] samples = new Complex[CELLS];
            Arrays.fill(samples, Complex.ZERO);
            int row = symbol / M;
            for (int block = 0; block < N; block++) {
                int sent = block * M + symbol % M;
                for (Echo path : PATHS) {
                    int heard = (sent + path.delayBins()) % CELLS;
                    double cycles = (double) block * row / N + (double) path.dopplerBins() * sent / CELLS;
                    samples[heard] = samples[heard].add(path.gain().multiply(turn(cycles)));
                }
            }
            for (int cell = 0; cell < CELLS; cell++) {
                int heardRow = cell / M;
                Complex sum = Complex.ZERO;
                for (int block = 0; block < N; block++) {
                    sum = sum.add(samples[block * M + cell % M].multiply(turn((double) -block * heardRow / N)));
                }
                if (sum.norm() > 1e-9) {
                    edges.add(new Edge(cell, symbol, sum.divide(N)));
                }
            }
        }
        return edges;
    }

    private static Complex[] transmit(List<Edge> edges, Complex[] points, double noiseVariance) {
        SplittableRandom random = new SplittableRandom(points.length);
        int[] sent = random.ints(CELLS, 0, points.length).toArray();
        Complex[] received = new Complex[CELLS];
        Arrays.setAll(
                received,
                cell -> new Complex(random.nextGaussian(), random.nextGaussian())
                        .multiply(Math.sqrt(noiseVariance / 2)));
        for (Edge edge : edges) {
            received[edge.observation] = received[edge.observation].add(edge.gain.multiply(points[sent[edge.symbol]]));
        }
        return received;
    }

    /** An observation takes its other symbols, with the noise, as one Gaussian. */
    private static double[] observe(
            Edge own, List<Edge> edges, Complex[] received, Complex[] points, double noiseVariance) {
        Complex rest = received[own.observation];
        double variance = noiseVariance;
        for (Edge edge : edges) {
            if (edge.observation == own.observation && edge.symbol != own.symbol) {
                Complex mean = Complex.ZERO;
                for (int a = 0; a < points.length; a++) {
                    Complex echo = edge.gain.multiply(points[a]);
                    mean = mean.add(echo.multiply(edge.probabilities[a]));
                    variance += edge.probabilities[a] * power(echo);
                }
                rest = rest.subtract(mean);
                variance -= power(mean);
            }
        }
        double[] logs = new double[points.length];
        for (int a = 0; a < points.length; a++) {
            logs[a] = -power(rest.subtract(own.gain.multiply(points[a]))) / variance;
        }
        return logs;
    }

    /** A symbol multiplies what all its observations but one have said. */
    private static double[] combine(List<Edge> edges, int symbol, int observationLeftOut) {
        double[] logs = new double[edges.get(0).logLikelihoods.length];
        for (Edge edge : edges) {
            if (edge.symbol == symbol && edge.observation != observationLeftOut) {
                Arrays.setAll(logs, a -> logs[a] + edge.logLikelihoods[a]);
            }
        }
        return normalised(logs);
    }

    private static double[] normalised(double[] logs) {
        double most = Arrays.stream(logs).max().orElseThrow();
        double sum = Arrays.stream(logs).map(log -> Math.exp(log - most)).sum();
        return Arrays.stream(logs).map(log -> Math.exp(log - most) / sum).toArray();
    }

    private static double power(Complex value) {
        return value.norm() * value.norm();
    }

    private static MessagePassing start(Complex[] received, int bits, double noiseVariance, double damping) {
        SymbolPrior prior =
                new SymbolPrior(CELLS, 0, M, IntStream.range(0, CELLS).toArray());
        prior.assume(Constellation.withBits(bits));
        DelayDopplerTaps taps = new DelayDopplerTaps(M, N, PulseShape.RECTANGULAR);
        for (Echo path : PATHS) {
            Complex gain = path.gain();
            taps.add(
                    0,
                    0,
                    path.delayBins(),
                    path.dopplerBins(),
                    path.dopplerBins(),
                    gain.getReal(),
                    gain.getImaginary());
        }
        ComplexBuffer grid = new ComplexBuffer(CELLS);
        for (int cell = 0; cell < CELLS; cell++) {
            grid.set(cell, received[cell].getReal(), received[cell].getImaginary());
        }
        MessagePassing detector = new MessagePassing(M, N, 3, 1, List.of(prior), damping);
        detector.load(0, grid, taps.pulses());
        detector.start(taps, noiseVariance);
        return detector;
    }

    private static double[] probabilities(Likelihoods ours, int cell, Complex[] points) {
        return normalised(Arrays.stream(points)
                .mapToDouble(x -> 2 * (ours.weightedRe[cell] * x.getReal() + ours.weightedIm[cell] * x.getImaginary())
                        - ours.precision[cell] * power(x))
                .toArray());
    }
}
