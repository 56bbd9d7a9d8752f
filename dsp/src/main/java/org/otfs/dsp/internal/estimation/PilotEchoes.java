package org.otfs.dsp.internal.estimation;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * The pilot seen in time: an impulse in every block, so one noisy impulse response per block for each pair of antennas.
 *
 * <p>A response is a row of {@link #stride} values, of which {@link #taps} are used. If the guard ends the block, the
 * first row is the pilot in the cyclic prefix and there are N + 1.
 */
public final class PilotEchoes {
    /** A tap counts toward the spreads if it stands this far over the noise. */
    private static final float SIGNIFICANT_TAP = 3;

    private final GridLayout layout;
    private final int rows;
    private final int taps;
    private final int stride;
    private final ComplexBuffer inversePilots;
    private final ComplexBuffer[][] responses;
    private final float[] tapEnergies;

    public PilotEchoes(GridLayout layout) {
        this.layout = layout;
        int n = layout.dopplerBins();
        rows = layout.isolatesBlocks() ? n + 1 : n;
        taps = layout.maxDelay() + 1;
        stride = Kernels.padded(taps);
        tapEnergies = new float[stride];
        inversePilots = new ComplexBuffer(rows);
        for (int row = 0; row < rows; row++) {
            double angle = -2 * Math.PI * layout.pilotRow() * (row + n - rows) / n;
            inversePilots.set(
                    row, Math.cos(angle) / Math.sqrt(pilotPower()), Math.sin(angle) / Math.sqrt(pilotPower()));
        }
        responses = new ComplexBuffer[layout.topology().antennas()][];
        for (int antenna = 0; antenna < responses.length; antenna++) {
            responses[antenna] = ComplexBuffer.array(layout.topology().ports(), rows * stride);
        }
    }

    public int rows() {
        return rows;
    }

    public int taps() {
        return taps;
    }

    public int stride() {
        return stride;
    }

    /** Returns the power of one impulse. The noise in a response is the samples' noise over this. */
    public float pilotPower() {
        return layout.pilotAmplitude() * layout.pilotAmplitude() / layout.dopplerBins();
    }

    public ComplexBuffer responses(int antenna, int port) {
        return responses[antenna][port];
    }

    /** Reads each antenna's frame body: the cyclic prefix of {@link GridLayout#guardColumns} symbols, then the blocks. */
    public void read(ComplexBuffer[] bodies) {
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            read(antenna, bodies[antenna]);
        }
    }

    void read(int antenna, ComplexBuffer body) {
        int firstBlock = layout.dopplerBins() - rows;
        for (int port = 0; port < responses[antenna].length; port++) {
            ComplexBuffer out = responses[antenna][port];
            for (int row = 0; row < rows; row++) {
                int at = layout.guardColumns() + (firstBlock + row) * layout.delayBins() + layout.pilotColumn(port);
                int inside = Math.min(taps, body.length() - at);
                float re = inversePilots.re[row];
                float im = inversePilots.im[row];
                Kernels.ARRAY.scale(body, at, re, im, out, row * stride, inside);
                Kernels.ARRAY.scale(body, layout.guardColumns(), re, im, out, row * stride + inside, taps - inside);
            }
        }
    }

    /** Returns the mean Doppler shift of all responses, in cycles per block. */
    public double meanCyclesPerBlock() {
        if (!layout.profile().guard().isFull()) {
            return meanCyclesAmongData();
        }
        double re = 0;
        double im = 0;
        int count = (rows - 1) * stride;
        for (ComplexBuffer[] antenna : responses) {
            for (ComplexBuffer h : antenna) {
                re += Kernels.ARRAY.dot(h.re, stride, h.re, 0, count) + Kernels.ARRAY.dot(h.im, stride, h.im, 0, count);
                im += Kernels.ARRAY.dot(h.im, stride, h.re, 0, count) - Kernels.ARRAY.dot(h.re, stride, h.im, 0, count);
            }
        }
        return Math.atan2(im, re) / (2 * Math.PI);
    }

    /** Returns the power gain from a port, averaged over the antennas. */
    public double channelPower(int port, double noise) {
        double energy = 0;
        for (ComplexBuffer[] antenna : responses) {
            energy += Kernels.ARRAY.energy(antenna[port], 0, rows * stride);
        }
        double excess = energy / (rows * responses.length) - taps * noise / pilotPower();
        return Math.max(0, excess / (1 + dataShare() * taps / pilotPower()));
    }

    /** Returns how much the channel changes from the frame's end to its start, beyond its step from block to block. */
    public double wrapAroundJump(int antenna, int port) {
        ComplexBuffer h = responses[antenna][port];
        int first = (rows - layout.dopplerBins()) * stride;
        int last = (rows - 1) * stride;
        return Math.max(0, distance(h, first, last, stride) - distance(h, 0, stride, last) / (rows - 1));
    }

    /** Returns the root-mean-square spread of the delays, in bins. */
    public double delaySpreadBins(double noise) {
        double floor = floorPower(noise);
        double total = Double.MIN_NORMAL;
        double first = 0;
        double second = 0;
        float[] energies = tapEnergies(responses[0][0]);
        for (int tap = 0; tap < taps; tap++) {
            double power = significantPower(energies[tap], floor);
            total += power;
            first += power * tap;
            second += power * tap * tap;
        }
        return Math.sqrt(Math.max(0, second / total - (first / total) * (first / total)));
    }

    /** Returns the root-mean-square Doppler shift in cycles per block, from how fast the first link's taps change. */
    public double dopplerSpreadCycles(double noise) {
        double floor = floorPower(noise);
        ComplexBuffer h = responses[0][0];
        double total = Double.MIN_NORMAL;
        double change = 0;
        float[] energies = tapEnergies(h);
        for (int tap = 0; tap < taps; tap++) {
            double power = significantPower(energies[tap], floor);
            total += power;
            change += power > 0 ? stepEnergy(h, tap) / (rows - 1.0) - 2 * floor : 0;
        }
        return Math.asin(Math.min(1, Math.sqrt(Math.max(0, change) / total) / 2)) / Math.PI;
    }

    /** Under a partial guard most taps hold only data, so each is weighted by how steadily it turns. */
    private double meanCyclesAmongData() {
        double totalRe = 0;
        double totalIm = 0;
        for (ComplexBuffer[] antenna : responses) {
            for (ComplexBuffer h : antenna) {
                for (int tap = 0; tap < taps; tap++) {
                    double re = 0;
                    double im = 0;
                    for (int at = stride + tap; at < rows * stride; at += stride) {
                        re += h.re[at] * h.re[at - stride] + h.im[at] * h.im[at - stride];
                        im += h.im[at] * h.re[at - stride] - h.re[at] * h.im[at - stride];
                    }
                    double steadiness = Math.sqrt(re * re + im * im);
                    totalRe += steadiness * re;
                    totalIm += steadiness * im;
                }
            }
        }
        return Math.atan2(totalIm, totalRe) / (2 * Math.PI);
    }

    /** Under a partial guard the data shares the pilot's samples, at this share of the channel's own gain. */
    private double dataShare() {
        return Math.max(0, 1 - (2.0 * layout.windowRows() - 1) / layout.dopplerBins());
    }

    /** Returns the power in a tap that holds no path. */
    private double floorPower(double noise) {
        return (noise + dataShare() * channelPower(0, noise)) / pilotPower();
    }

    /** Returns each tap's energy over all rows of a link's responses, in a buffer that the next call overwrites. */
    float[] tapEnergies(ComplexBuffer link) {
        Kernels.ARRAY.columnEnergies(link, rows, tapEnergies);
        return tapEnergies;
    }

    private float stepEnergy(ComplexBuffer link, int tap) {
        float energy = 0;
        for (int at = stride + tap; at < rows * stride; at += stride) {
            float re = link.re[at] - link.re[at - stride];
            float im = link.im[at] - link.im[at - stride];
            energy += re * re + im * im;
        }
        return energy;
    }

    private double significantPower(float energy, double floor) {
        return energy / rows > SIGNIFICANT_TAP * floor ? energy / rows - floor : 0;
    }

    private static double distance(ComplexBuffer h, int a, int b, int count) {
        double shared = Kernels.ARRAY.dot(h.re, a, h.re, b, count) + Kernels.ARRAY.dot(h.im, a, h.im, b, count);
        return Kernels.ARRAY.energy(h, a, count) + Kernels.ARRAY.energy(h, b, count) - 2 * shared;
    }
}
