package org.otfs.dsp.internal.detection;

import static org.otfs.dsp.internal.kernel.BandKernels.SYSTEMS;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.estimation.TimeVaryingTaps;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;

/**
 * The exact linear minimum-mean-square-error filter of each block, however fast its taps change.
 *
 * <p>A block's samples are y = H x + noise, and the guard keeps the blocks apart. With prior means m and variances V, the
 * estimate solves {@code (H* H / noise + 1 / V) x = H* y / noise + m / V}. The unknowns are ordered by time and then by
 * member, which makes the system banded. One block goes into each vector lane.
 */
final class BlockEqualizer {
    /** A wider band would take too long, and too much memory. */
    private static final int WIDEST_BAND = 80;

    private static final int MOST_ENTRIES = 1 << 16;

    /** The taps at each end of the guard that together stay under this share of the noise are left out. */
    private static final double NEGLIGIBLE = 0.05;

    /** Under this share of the noise, a prior's variance would drown the channel's part in rounding. */
    private static final float LEAST_VARIANCE = 0.01f;

    private final GridLayout layout;
    private final int members;
    private final int antennas;
    private final int firstColumn;
    private final int columns;
    private final int blocks;

    private final BandedSystems systems;
    private final float[][] polynomials;

    /** Each member's prior means in time, which become its corrections. */
    private final ComplexBuffer[] samples;

    /** The blocks at hand, scaled to unit noise. The taps go by term, member, delay and antenna. */
    private final ComplexBuffer terms;

    private final ComplexBuffer received;

    /** The taps that the latest columns meet. */
    private final ComplexBuffer[] recentTaps;

    private final ComplexBuffer solution;
    private final float[] randomSigns;
    private final float[] scales = new float[SYSTEMS];
    private final float[] variances;
    private final double[] errorEnergies;
    private int firstTap;
    private int taps;

    BlockEqualizer(LayerGroup group) {
        layout = group.layout();
        members = group.size();
        antennas = layout.topology().antennas();
        firstColumn = layout.firstColumn(group.layer(0));
        columns = layout.columnCount(group.layer(0));
        blocks = layout.dopplerBins();
        int mostTaps = layout.maxDelay() + 1;
        systems = new BandedSystems(columns * members, mostTaps * members);
        samples = ComplexBuffer.array(members, layout.cells());
        int tapValues = members * mostTaps * antennas * SYSTEMS;
        terms = new ComplexBuffer(TimeVaryingTaps.CUBIC_TERMS * tapValues);
        received = new ComplexBuffer((columns + mostTaps) * antennas * SYSTEMS);
        recentTaps = ComplexBuffer.array(mostTaps, tapValues);
        solution = new ComplexBuffer(columns * members * SYSTEMS);
        variances = new float[members];
        errorEnergies = new double[members];

        TimeVaryingTaps shape = new TimeVaryingTaps(layout, group.layer(0));
        polynomials = new float[columns][];
        Arrays.setAll(polynomials, column -> TimeVaryingTaps.polynomials(shape.unitsAt(firstColumn + column)));
        SplittableRandom random = new SplittableRandom(1);
        randomSigns = new float[columns * SYSTEMS];
        for (int i = 0; i < randomSigns.length; i++) {
            randomSigns[i] = random.nextBoolean() ? 1 : -1;
        }
    }

    static boolean isAffordable(LayerGroup group) {
        int band = (group.layout().maxDelay() + 1) * group.size();
        return band <= WIDEST_BAND && band * group.size() * group.layout().columnCount(group.layer(0)) <= MOST_ENTRIES;
    }

    /** Works out each member's {@link #correction} and gain, which mean what {@link CellEqualizer}'s do. */
    void equalize(Observation frame, ChannelViews channel, LayerBelief[] beliefs, float[] gains) {
        chooseTaps(channel, NEGLIGIBLE * frame.noiseVariance());
        for (int member = 0; member < members; member++) {
            beliefs[member].means.copyTo(0, samples[member], 0, layout.cells());
            variances[member] = Math.max(beliefs[member].variance, LEAST_VARIANCE * (float) frame.noiseVariance());
            errorEnergies[member] = 0;
        }
        for (int firstBlock = 0; firstBlock < blocks; firstBlock += SYSTEMS) {
            int count = Math.min(SYSTEMS, blocks - firstBlock);
            gather(frame, channel, firstBlock, count);
            factorAndMatch();
            solve(firstBlock, count);
            addErrors(count);
        }
        for (int member = 0; member < members; member++) {
            double meanSquaredError = errorEnergies[member] / (columns * blocks);
            gains[member] = (float) ((1 - meanSquaredError / variances[member]) / variances[member]);
        }
    }

    ComplexBuffer correction(int member) {
        return samples[member];
    }

    private void chooseTaps(ChannelViews channel, double negligiblePower) {
        int last = layout.maxDelay();
        for (double power = tapPower(channel, last); last > 0 && power < negligiblePower; ) {
            power += tapPower(channel, --last);
        }
        firstTap = 0;
        for (double power = tapPower(channel, 0); firstTap < last && power < negligiblePower; ) {
            power += tapPower(channel, ++firstTap);
        }
        taps = last - firstTap + 1;
    }

    private double tapPower(ChannelViews channel, int delay) {
        double power = 0;
        for (int link = 0; link < members * antennas; link++) {
            power += channel.readOverTime(link / antennas, link % antennas).tapPower(delay);
        }
        return power / antennas;
    }

    /** Lanes without a block stay zero. */
    private void gather(Observation frame, ChannelViews channel, int firstBlock, int count) {
        terms.clear();
        received.clear();
        for (int antenna = 0; antenna < antennas; antenna++) {
            for (int lane = 0; lane < count; lane++) {
                double errorShare = 0;
                for (int member = 0; member < members; member++) {
                    errorShare += channel.readOverTime(member, antenna).errorShares[firstBlock + lane] / members;
                }
                scales[lane] = (float) (1 / Math.sqrt(frame.noiseVariance() + errorShare * channel.errorPower()));
                int from = layout.guardColumns() + (firstBlock + lane) * layout.delayBins() + firstColumn + firstTap;
                copyToLane(frame.samples(antenna), from, 1, columns + taps - 1, lane, received, antenna);
                for (int member = 0; member < members; member++) {
                    TimeVaryingTaps link = channel.readOverTime(member, antenna);
                    for (int term = 0; term < link.termCount(); term++) {
                        int to = (term * members + member) * taps * antennas + antenna;
                        copyToLane(
                                link.term(term), firstTap * blocks + firstBlock + lane, blocks, taps, lane, terms, to);
                    }
                }
            }
        }
    }

    private void copyToLane(
            ComplexBuffer in, int from, int step, int count, int lane, ComplexBuffer out, int firstEntry) {
        for (int i = 0, to = firstEntry * SYSTEMS + lane; i < count; i++, to += antennas * SYSTEMS) {
            out.re[to] = scales[lane] * in.re[from + i * step];
            out.im[to] = scales[lane] * in.im[from + i * step];
        }
    }

    /** Factors the systems, and leaves the conjugate of H* y in the solution. */
    private void factorAndMatch() {
        int span = taps * antennas;
        systems.start(taps * members);
        for (int column = 0, row = 0; column < columns; column++) {
            ComplexBuffer own = recentTaps[column % taps];
            Kernels.ARRAY.matrixProduct(
                    polynomials[column], 1, polynomials[column].length, terms, members * span * SYSTEMS, own);
            for (int member = 0; member < members; member++, row++) {
                for (int other = systems.firstColumn(row); other <= row; other++) {
                    int lag = (column - other / members) * antennas;
                    Kernels.BAND.correlate(
                            recentTaps[other / members % taps],
                            other % members * span + lag,
                            own,
                            member * span,
                            span - lag,
                            systems.entries,
                            systems.at(row, other));
                }
                systems.factor(row, 1 / variances[member]);
                Kernels.BAND.correlate(own, member * span, received, column * antennas, span, solution, row);
            }
        }
    }

    private void solve(int firstBlock, int count) {
        for (int row = 0; row < columns * members; row++) {
            ComplexBuffer means = samples[row % members];
            float precision = 1 / variances[row % members];
            for (int lane = 0, at = (firstColumn + row / members) * blocks + firstBlock; lane < count; lane++, at++) {
                solution.re[row * SYSTEMS + lane] += precision * means.re[at];
                solution.im[row * SYSTEMS + lane] -= precision * means.im[at];
            }
        }
        systems.solveFromConjugate(solution);
        for (int row = 0; row < columns * members; row++) {
            ComplexBuffer means = samples[row % members];
            float precision = 1 / variances[row % members];
            for (int lane = 0, at = (firstColumn + row / members) * blocks + firstBlock; lane < count; lane++, at++) {
                means.re[at] = precision * (solution.re[row * SYSTEMS + lane] - means.re[at]);
                means.im[at] = precision * (solution.im[row * SYSTEMS + lane] - means.im[at]);
            }
        }
    }

    /** The errors are the inverse's diagonal. Random signs give its sum to a few percent, for far less work (Hutchinson). */
    private void addErrors(int count) {
        for (int member = 0; member < members; member++) {
            solution.clear();
            for (int column = 0; column < columns; column++) {
                System.arraycopy(
                        randomSigns, column * SYSTEMS, solution.re, (column * members + member) * SYSTEMS, count);
            }
            systems.whiten(solution);
            errorEnergies[member] += Kernels.ARRAY.energy(solution, 0, solution.length());
        }
    }
}
