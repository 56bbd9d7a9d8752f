package org.otfs.dsp.internal.ofdm;

import java.util.Arrays;
import java.util.Optional;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.coding.Prbs;
import org.otfs.dsp.internal.estimation.SmoothedEstimator;

/**
 * The OFDM frame that carries the data cells of an OTFS layout in the same time, band and power. What OTFS spends on its
 * pilot and guard goes to cyclic prefixes and scattered pilots. docs/ofdm.md specifies it. Immutable.
 *
 * <p>Subcarrier k of symbol s is the place {@code s * M + k}.
 */
public final class OfdmLayout {
    /** Stands for the cell of a place that holds a pilot, or nothing. */
    static final int NO_CELL = -1;

    /** The pilots' comb moves by half its step from each symbol to the next. */
    static final int COMBS = 2;

    /** A symbol has at least this many more pilots than the channel has taps. They measure the noise. */
    private static final int SPARE_PILOTS = 2;

    private static final int FEWEST_SYMBOLS = 4;

    /** That of data being 1. The Wiener filter averages many pilots, and then the decided data, so they can be weak. */
    static final double PILOT_ENERGY = 1 / 3.0;

    /** The ends of the guard's delays hold only the pulse's tails, so the prefix may be a little shorter. */
    private static final double LEAST_PREFIX_SHARE = 0.75;

    private final GridLayout grid;
    private final int symbols;
    private final int prefix;
    private final int[][] combs;
    private final ComplexBuffer pilots;
    private final int[] cellOfPlace;
    private final float amplitude;

    /** Refuses a layout that has an {@link #obstacle}. */
    public OfdmLayout(GridLayout grid) {
        obstacle(grid).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        this.grid = grid;
        int m = grid.delayBins();
        int[] cells = grid.dataCells(0);
        symbols = symbolsFor(grid);
        prefix = prefixFor(grid);
        int pilotsEach = (symbols * m - cells.length) / symbols;
        combs = new int[COMBS][pilotsEach];
        for (int comb = 0; comb < COMBS; comb++) {
            int quarter = 1 + 2 * comb;
            Arrays.setAll(combs[comb], pilot -> (4 * pilot + quarter) * m / (4 * pilotsEach));
        }
        pilots = pseudoRandomQpsk(symbols * pilotsEach);
        cellOfPlace = placeCells(cells);

        // The OTFS body holds the pilot's impulse N + 1 times.
        double pilotEnergy = Math.pow(grid.pilotAmplitude(), 2) * (1 + 1.0 / grid.dopplerBins());
        double energyAtUnitAmplitude = (cells.length + PILOT_ENERGY * pilots.length()) * (1 + (double) prefix / m);
        amplitude = (float) Math.sqrt((cells.length + pilotEnergy) / energyAtUnitAmplitude);
    }

    /** Says why a layout cannot have OFDM, if it cannot. */
    public static Optional<String> obstacle(GridLayout grid) {
        if (grid.topology().layers() > 1) {
            return Optional.of("OFDM has one transmit antenna and one user: use OTFS for more");
        }
        if (!grid.profile().guard().isFull()) {
            return Optional.of("OFDM puts its prefixes and pilots where OTFS has its guard: use the full guard");
        }
        int leastPrefix = Math.max(1, (int) Math.ceil(LEAST_PREFIX_SHARE * grid.maxDelay()));
        if (dataPerSymbol(grid) < grid.delayBins() / 2) {
            return Optional.of("OFDM would need over half of its " + grid.delayBins()
                    + " subcarriers for pilots: use more delay bins, or a shorter guard delay");
        }
        if (symbolsFor(grid) < FEWEST_SYMBOLS || prefixFor(grid) < leastPrefix) {
            return Optional.of("OFDM at the rate of OTFS has no room for a cyclic prefix of " + leastPrefix
                    + " samples on this grid: use more Doppler bins, or a longer guard delay");
        }
        if (grid.dopplerBins() > SmoothedEstimator.MOST_BLOCKS) {
            return Optional.of("OFDM's estimator takes at most " + SmoothedEstimator.MOST_BLOCKS + " Doppler bins, not "
                    + grid.dopplerBins());
        }
        return Optional.empty();
    }

    public GridLayout grid() {
        return grid;
    }

    public int subcarriers() {
        return grid.delayBins();
    }

    public int symbols() {
        return symbols;
    }

    public int prefix() {
        return prefix;
    }

    /** Returns the step from one symbol to the next. */
    public int symbolSamples() {
        return prefix + subcarriers();
    }

    public int pilotsPerSymbol() {
        return combs[0].length;
    }

    /** Returns the root of a data subcarrier's mean energy, that of a data symbol of OTFS being 1. */
    public float amplitude() {
        return amplitude;
    }

    OfdmModem newModem() {
        return new OfdmModem(subcarriers(), symbols, prefix);
    }

    /** Returns the subcarriers of a symbol's pilots. Callers must not change the array. */
    int[] comb(int symbol) {
        return combs[symbol % COMBS];
    }

    /** Returns all pilots, symbol by symbol. Callers must not change them. */
    ComplexBuffer pilots() {
        return pilots;
    }

    /** Returns the grid's cell that each place carries, or {@link #NO_CELL}. Callers must not change the array. */
    int[] cellOfPlace() {
        return cellOfPlace;
    }

    private int[] placeCells(int[] cells) {
        int[] places = new int[symbols * subcarriers()];
        for (int place = 0, next = 0; place < places.length; place++) {
            boolean isPilot = Arrays.binarySearch(comb(place / subcarriers()), place % subcarriers()) >= 0;
            places[place] = isPilot || next == cells.length ? NO_CELL : cells[next++];
        }
        return places;
    }

    private static int dataPerSymbol(GridLayout grid) {
        return grid.delayBins() - (grid.maxDelay() + 1) - SPARE_PILOTS;
    }

    private static int symbolsFor(GridLayout grid) {
        return (grid.dataCells(0).length - 1) / dataPerSymbol(grid) + 1;
    }

    private static int prefixFor(GridLayout grid) {
        return grid.bodySymbols() / symbolsFor(grid) - grid.delayBins();
    }

    private static ComplexBuffer pseudoRandomQpsk(int count) {
        byte[] bits = Prbs.bytes(count / 4 + 1);
        double size = Math.sqrt(PILOT_ENERGY);
        ComplexBuffer points = new ComplexBuffer(count);
        for (int i = 0; i < count; i++) {
            int label = bits[i / 4] >> (6 - 2 * (i % 4)) & 3;
            points.set(i, size * Constellation.QPSK.re(label), size * Constellation.QPSK.im(label));
        }
        return points;
    }
}
