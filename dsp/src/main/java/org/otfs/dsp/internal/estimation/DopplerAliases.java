package org.otfs.dsp.internal.estimation;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.ColumnFft;
import org.otfs.dsp.internal.transform.Transpose;

/**
 * Tells a fast path from its alias. The pilots see the channel once a block, so to them a shift of 0.4 cycles a block is also
 * one of -0.6. Halfway between two pilots the two have opposite signs, and the data's spectrum there shows which is true.
 *
 * <p>A reading of the pilots is a cut through their circle of Doppler shifts: all paths lie in the one cycle under the cut.
 */
public final class DopplerAliases {
    private static final int CUTS = 16;
    private static final int PLAIN_CUT = CUTS / 2;

    /** The plain reading has this head start, or noise would choose for a slow channel. */
    private static final double PLAIN_LOG_ODDS = 20;

    private static final int MOST_BLOCKS = 32;
    private static final int SHORTEST_WINDOW = 32;

    /** The share of the signal that a short window and the paths' change within it smear over the spectrum. */
    private static final double SMEAR = 0.03;

    /** A path weaker than this share of the strongest does no harm as its alias. */
    private static final double FAINT = 0.003;

    /** The centre moves toward the paths' mean only while all stay this near to it, in cycles a block. */
    private static final double REACH = 0.3;

    /** A delay with less than this times the energy of noise holds no path. */
    private static final double EMPTY_TAP = 2;

    /** The mean square of Hann's taper. */
    private static final double TAPER_POWER = 0.375;

    private final GridLayout layout;
    private final int blocks;
    private final int bins;
    private final int stride;
    private final int window;
    private final int windowColumn;
    private final ColumnFft alongBlocks;
    private final ColumnFft alongWindow;
    private final Transpose windowsToBlocks;
    private final Transpose tapsToBlocks;
    private final ComplexBuffer byTime;
    private final ComplexBuffer byDoppler;
    private final ComplexBuffer[] dopplerSpectra;
    private final ComplexBuffer byBlock;
    private final ComplexBuffer spectrum;
    private final float[] observed;
    private final float[] expected;
    private final double[] dopplerPowers;
    private final double[] likelihoods = new double[CUTS];
    private int bestCut;
    private double noisePerBin;

    public DopplerAliases(GridLayout layout) {
        this.layout = layout;
        blocks = Math.min(layout.dopplerBins(), MOST_BLOCKS);
        bins = blocks > MOST_BLOCKS / 2 ? 2 * MOST_BLOCKS : MOST_BLOCKS;
        stride = Kernels.padded(layout.maxDelay() + 1);
        window = windowFor(layout);
        windowColumn = (layout.pilotColumn(0) - window) / 2;
        alongBlocks = new ColumnFft(bins, stride);
        alongWindow = new ColumnFft(window, blocks);
        windowsToBlocks = new Transpose(layout.delayBins(), window, column -> column * blocks);
        tapsToBlocks = new Transpose(stride, layout.maxDelay() + 1, tap -> tap * blocks);
        byTime = new ComplexBuffer(bins * stride);
        byDoppler = new ComplexBuffer(bins * stride);
        dopplerSpectra = ComplexBuffer.array(layout.topology().ports(), bins * stride);
        byBlock = new ComplexBuffer(window * blocks);
        spectrum = new ComplexBuffer(window * blocks);
        observed = new float[window * blocks];
        expected = new float[window * blocks];
        dopplerPowers = new double[bins];
    }

    /** Every port must send data between the pilots, for long enough. */
    public static boolean suits(GridLayout layout) {
        return layout.isolatesBlocks()
                && layout.topology().kind() != Topology.Kind.UPLINK
                && windowFor(layout) + 2 * layout.maxDelay() <= layout.pilotColumn(0);
    }

    private static int windowFor(GridLayout layout) {
        return Math.max(SHORTEST_WINDOW, 2 * Integer.highestOneBit(layout.maxDelay() + 1));
    }

    /** Chooses a reading, and tells whether it is another than the plain one, with all paths around 0. */
    public boolean search(ComplexBuffer[] bodies, PilotEchoes echoes, double noise) {
        Arrays.fill(likelihoods, 0);
        Arrays.fill(dopplerPowers, 0);
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            double power = observe(bodies[antenna]);
            for (int port = 0; port < dopplerSpectra.length; port++) {
                transformPilots(echoes, echoes.responses(antenna, port), noise, dopplerSpectra[port]);
            }
            for (int cut = 0; cut < CUTS; cut++) {
                expect(cut * bins / CUTS);
                matchLevel(Math.max(0, power - noise), noise + SMEAR * power);
                likelihoods[cut] += likelihood();
            }
        }
        bestCut = PLAIN_CUT;
        likelihoods[PLAIN_CUT] += PLAIN_LOG_ODDS;
        for (int cut = 0; cut < CUTS; cut++) {
            bestCut = likelihoods[cut] > likelihoods[bestCut] ? cut : bestCut;
        }
        int allTaps = echoes.taps() * bodies.length * dopplerSpectra.length;
        noisePerBin = noise / echoes.pilotPower() * allTaps * TAPER_POWER * (blocks + 2) / bins;
        return bestCut != PLAIN_CUT;
    }

    /**
     * Returns the shift to take out under the best reading, in cycles a block: the paths' mean, or as near to that as leaves
     * the outermost within reach.
     *
     * @param preambleCycles where the preamble saw the carrier. Only that tells the shift from one a whole cycle away.
     */
    public double centreCycles(double preambleCycles) {
        int lowest = bestCut * bins / CUTS - bins;
        int highest = lowest + bins - 1;
        double total = Double.MIN_NORMAL;
        double moment = 0;
        double strongest = 0;
        for (int bin = lowest; bin <= highest; bin++) {
            total += dopplerPower(bin);
            moment += bin * dopplerPower(bin);
            strongest = Math.max(strongest, dopplerPower(bin));
        }
        double empty = Math.min(strongest, Math.max(3 * noisePerBin, FAINT * strongest));
        while (dopplerPower(highest) < empty) {
            highest--;
        }
        while (dopplerPower(lowest) < empty) {
            lowest++;
        }
        double mean = moment / total / bins;
        double middle = (highest + lowest) / 2.0 / bins;
        double leeway = Math.max(0, REACH - (highest - lowest) / 2.0 / bins);
        return Math.max(middle - leeway, Math.min(middle + leeway, mean)) - Math.rint(mean - preambleCycles);
    }

    /** Takes the data's power spectrum in the middle of each block, and returns its mean. */
    private double observe(ComplexBuffer body) {
        windowsToBlocks.copy(body, layout.guardColumns() + windowColumn, blocks, 1, byBlock);
        alongWindow.forward(byBlock, spectrum);
        for (int i = 0; i < observed.length; i++) {
            observed[i] = spectrum.power(i);
        }
        return Kernels.ARRAY.sum(observed, 0, observed.length) / observed.length;
    }

    private void transformPilots(PilotEchoes echoes, ComplexBuffer responses, double noise, ComplexBuffer out) {
        byTime.clear();
        responses.copyTo(0, byTime, 0, (blocks + 1) * stride);
        double noiseEnergy = echoes.rows() * noise / echoes.pilotPower();
        float[] tapEnergies = echoes.tapEnergies(responses);
        for (int tap = 0; tap < echoes.taps(); tap++) {
            // A delay that holds only noise would decide by chance.

            if (tapEnergies[tap] < EMPTY_TAP * noiseEnergy) {
                for (int row = 0; row <= blocks; row++) {
                    byTime.set(row * stride + tap, 0, 0);
                }
            }
        }
        alongBlocks.forward(byTime, out);

        // Without a taper, a strong path's skirts would fill the gaps.
        for (int row = 0; row <= blocks; row++) {
            double root = Math.sin(Math.PI * (row + 1) / (blocks + 2));
            Kernels.ARRAY.scale(byTime, row * stride, (float) (root * root), 0, byTime, row * stride, stride);
        }
        alongBlocks.forward(byTime, byDoppler);
        for (int bin = 0; bin < bins; bin++) {
            dopplerPowers[bin] += Kernels.ARRAY.energy(byDoppler, bin * stride, stride);
        }
    }

    /** Works out the spectrum that the data would have if the paths lay in the bins under {@code cutBin}. */
    private void expect(int cutBin) {
        Arrays.fill(expected, 0);
        for (int port = 0; port < dopplerSpectra.length; port++) {
            double sentColumn = windowColumn + (window - layout.maxDelay()) / 2.0;
            double blocksAfterPilot = 1 + (sentColumn - layout.pilotColumn(port)) / layout.delayBins();
            RowMixer.shift(dopplerSpectra[port], 0, stride, bins, stride, blocksAfterPilot / bins, 0, byDoppler, 0);
            double back = -2 * Math.PI * blocksAfterPilot;
            Kernels.ARRAY.scale(
                    byDoppler,
                    cutBin * stride,
                    (float) Math.cos(back),
                    (float) Math.sin(back),
                    byDoppler,
                    cutBin * stride,
                    (bins - cutBin) * stride);
            alongBlocks.inverse(byDoppler, byTime);
            byBlock.clear();
            tapsToBlocks.copy(byTime, 0, blocks, 1, byBlock);
            alongWindow.forward(byBlock, spectrum);
            for (int i = 0; i < expected.length; i++) {
                expected[i] += spectrum.power(i);
            }
        }
    }

    /** Noise makes the pilots overstate the power, which would favour any reading that weakens the paths. */
    private void matchLevel(double signalPower, double floor) {
        float gain =
                (float) (signalPower * expected.length / (Kernels.ARRAY.sum(expected, 0, expected.length) + 1e-30));
        for (int i = 0; i < expected.length; i++) {
            expected[i] = gain * expected[i] + (float) floor;
        }
    }

    /** Whittle's: each value of a Gaussian signal's power spectrum is exponential about its mean. */
    private double likelihood() {
        double sum = 0;
        double product = 1;
        for (int i = 0; i < expected.length; i++) {
            sum += observed[i] / expected[i];
            product *= expected[i];
            if (i % 16 == 15) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return -sum;
    }

    private double dopplerPower(int bin) {
        return dopplerPowers[Math.floorMod(bin, bins)];
    }
}
