package org.otfs.dsp.internal.detection;

import static org.otfs.dsp.internal.kernel.SymbolNodes.SIZE;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.SymbolNodes;

/** One layer's side of the factor graph: its symbols in strips of a few columns, and their edges to the observations. */
final class LayerGraph {
    final SymbolPrior prior;

    private final int member;
    private final int m;
    private final int n;
    private final int firstColumn;
    private final ObservationNodes observations;
    private final SymbolNodes[] strips;
    private final int[][] landings;
    private final ComplexBuffer tapGain;

    /** The {@link #key} of each shift, in rising order. */
    private int[] shifts = new int[0];

    private int shiftCount;
    private int capacity = -1;

    LayerGraph(int member, SymbolPrior prior, int delayBins, int dopplerBins, ObservationNodes observations) {
        this.member = member;
        this.prior = prior;
        this.observations = observations;
        m = delayBins;
        n = dopplerBins;
        boolean wraps = prior.firstColumn + prior.columnCount > m;
        firstColumn = wraps ? 0 : prior.firstColumn;
        tapGain = new ComplexBuffer(Kernels.padded(wraps ? m : prior.columnCount));
        strips = new SymbolNodes[tapGain.length() / SIZE];
        landings = new int[n][0];
        reserve(0);
    }

    int shifts() {
        return shiftCount;
    }

    int strips() {
        return strips.length;
    }

    /** Returns a strip, turned to one of its rows. */
    SymbolNodes nodes(int strip, int row) {
        strips[strip].turnTo(row, landings[row], shiftCount);
        return strips[strip];
    }

    /** Returns the grid's cell where a strip's row starts. */
    int firstCell(int strip, int row) {
        return row * m + firstColumn + strip * SIZE;
    }

    /** Returns how many of a strip's columns lie in the grid. */
    int columns(int strip) {
        return Math.min(SIZE, m - firstColumn - strip * SIZE);
    }

    void reserve(int shiftsNeeded) {
        if (shiftsNeeded <= capacity) {
            return;
        }
        capacity = shiftsNeeded;
        shifts = Arrays.copyOf(shifts, Math.max(shifts.length, capacity));
        Arrays.setAll(landings, row -> new int[capacity]);
        Arrays.setAll(strips, strip -> new SymbolNodes(n, capacity, strip * SIZE));
    }

    /** Makes the edges for a channel, with the prior as it now stands, and takes the known symbols out of the observations. */
    void connect(DelayDopplerTaps channel) {
        listShifts(channel);
        reserve(shiftCount);
        for (int shift = 0; shift < shiftCount; shift++) {
            int doppler = shifts[shift] % n;
            int delay = shifts[shift] / n / observations.antennas();
            int antenna = shifts[shift] / n % observations.antennas();
            for (int row = 0; row < n; row++) {
                int shifted = row + doppler;
                landings[row][shift] =
                        observations.index(antenna, shifted < n ? shifted : shifted - n, firstColumn + delay);
            }
        }
        for (int strip = 0; strip < strips.length; strip++) {
            strips[strip].gains.clear(0, shiftCount * SIZE);
            for (int row = 0; row < n; row++) {
                System.arraycopy(
                        prior.unknown, firstCell(strip, row), strips[strip].unknown, row * SIZE, columns(strip));
            }
        }
        for (int i = 0; i < channel.count(); i++) {
            if (channel.get(i).member() == member) {
                addGains(channel, channel.get(i));
            }
        }
        removeKnownSymbols();
    }

    /** Tells whether every row has its unknown symbols in the same columns. */
    boolean areRowsAlike() {
        for (SymbolNodes strip : strips) {
            int end = strip.unknown.length;
            if (!Arrays.equals(strip.unknown, 0, end - SIZE, strip.unknown, SIZE, end)) {
                return false;
            }
        }
        return true;
    }

    /** Paths that share a shift join the same symbol to the same observation, so they must share one edge. */
    private void listShifts(DelayDopplerTaps channel) {
        shiftCount = 0;
        for (int i = 0; i < channel.count(); i++) {
            int key = key(channel.get(i));
            int place = ~Arrays.binarySearch(shifts, 0, shiftCount, key);
            if (channel.get(i).member() == member && place >= 0) {
                shifts = shiftCount < shifts.length ? shifts : Arrays.copyOf(shifts, channel.count());
                System.arraycopy(shifts, place, shifts, place + 1, shiftCount++ - place);
                shifts[place] = key;
            }
        }
    }

    /** Sorts by delay first, so that neighbouring shifts land in different rows, and one need not wait for the other's sum. */
    private int key(DelayDopplerTaps.Shift tap) {
        return (tap.delayBins() * observations.antennas() + tap.antenna()) * n + Math.floorMod(tap.dopplerBins(), n);
    }

    private void addGains(DelayDopplerTaps channel, DelayDopplerTaps.Shift tap) {
        int firstEdge = SIZE * Arrays.binarySearch(shifts, 0, shiftCount, key(tap));
        channel.gainsByColumn(tap, firstColumn, tapGain);
        for (int strip = 0; strip < strips.length; strip++) {
            ComplexBuffer gains = strips[strip].gains;
            for (int i = 0; i < SIZE; i++) {
                gains.re[firstEdge + i] += tapGain.re[strip * SIZE + i];
                gains.im[firstEdge + i] += tapGain.im[strip * SIZE + i];
            }
        }
    }

    private void removeKnownSymbols() {
        for (int i = 0; i < prior.knownCount; i++) {
            int cell = prior.cells[i];
            int column = cell % m - firstColumn;
            SymbolNodes nodes = nodes(column / SIZE, cell / m);
            ComplexBuffer gain = nodes.gains;
            float re = prior.knownSymbols.re[cell];
            float im = prior.knownSymbols.im[cell];
            for (int shift = 0; shift < shiftCount; shift++) {
                int edge = shift * SIZE + column % SIZE;
                observations.remove(
                        nodes.landing(shift) + column % SIZE,
                        gain.re[edge] * re - gain.im[edge] * im,
                        gain.re[edge] * im + gain.im[edge] * re);
            }
        }
    }
}
