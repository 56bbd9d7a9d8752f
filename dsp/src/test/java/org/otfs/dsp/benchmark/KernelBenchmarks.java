package org.otfs.dsp.benchmark;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.coding.LdpcCode;
import org.otfs.dsp.internal.coding.LdpcDecoder;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.transform.ColumnFft;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.internal.trial.PaperRecipes;
import org.otfs.dsp.receiver.Likelihoods;

/** Each kernel beside its scalar twin. Every name says what one operation is. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public abstract class KernelBenchmarks {
    private static final int CELLS = 512 * 128;
    private static final int NARROW_CELLS = 128 * 16;
    private static final int TAPS = 32;
    private static final int ITERATIONS = 6;
    private static final int FILTER_OUTPUTS = 8192;

    @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
    public static class Vector extends KernelBenchmarks {}

    /** Without the module, the kernels fall back to their twins. */
    @Fork(1)
    public static class Scalar extends KernelBenchmarks {}

    private final ComplexBuffer in = new ComplexBuffer(CELLS);
    private final ComplexBuffer out = new ComplexBuffer(CELLS);
    private final List<Likelihoods> likelihoods = List.of(new Likelihoods(NARROW_CELLS));
    private final ColumnFft acrossLanes = new ColumnFft(512, 128);
    private final LineFft jTransforms = new LineFft(512);
    private final Interpolator matchedFilter = Interpolator.matchedFilter(10 / 7.68);
    private final DelayDopplerTaps taps = new DelayDopplerTaps(128, 16, PulseShape.RECTANGULAR);
    private final SymbolPrior prior = new SymbolPrior(
            NARROW_CELLS, 0, 128, IntStream.range(0, NARROW_CELLS).toArray());
    private final MessagePassing messagePassing =
            new MessagePassing(128, 16, 12, 1, List.of(prior), PaperRecipes.DAMPING);
    private final LdpcDecoder decoder = new LdpcDecoder(LdpcCode.of(1944, 0.5));
    private final short[] noise = new short[1944];
    private final short[] softBits = new short[1944];

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < CELLS; i++) {
            in.set(i, random.nextGaussian(), random.nextGaussian());
            noise[i % noise.length] = (short) random.nextInt(-30, 30);
        }
        for (int tap = 0; tap < TAPS; tap++) {
            int doppler = tap / 8 - 2;
            taps.add(0, 0, tap % 8, doppler, doppler, 0.2 * random.nextGaussian(), 0.2 * random.nextGaussian());
        }
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void fft512PerSample() {
        acrossLanes.forward(in, out);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void fft512OnJTransformsPerSample() {
        for (int row = 0; row < 128; row++) {
            jTransforms.transform(in, out, row * 512, 1, FftDirection.FORWARD);
        }
    }

    @Benchmark
    @OperationsPerInvocation(FILTER_OUTPUTS)
    public void matchedFilterPerSymbol() {
        matchedFilter.interpolate(in, 20, 10 / 7.68, out, 0, FILTER_OUTPUTS);
    }

    @Benchmark
    @OperationsPerInvocation(NARROW_CELLS * TAPS * ITERATIONS)
    public void mpQpskPerEdgeAndIteration() {
        detect(Constellation.QPSK);
    }

    @Benchmark
    @OperationsPerInvocation(NARROW_CELLS * TAPS * ITERATIONS)
    public void mp16QamPerEdgeAndIteration() {
        detect(Constellation.QAM16);
    }

    @Benchmark
    @OperationsPerInvocation(1944 * ITERATIONS)
    public boolean ldpcPerBitAndIteration() {
        // Noise never decodes, so every iteration runs.
        System.arraycopy(noise, 0, softBits, 0, noise.length);
        return decoder.decode(softBits, ITERATIONS);
    }

    private void detect(Constellation constellation) {
        prior.assume(constellation);
        messagePassing.load(0, in, taps.pulses());
        messagePassing.start(taps, 0.5);
        for (int i = 0; i < ITERATIONS; i++) {
            messagePassing.iterate(likelihoods);
        }
    }
}
