package org.otfs.dsp;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where pilots, guards and each layer's data lie, for every scheme of the paper: its equations 4 and 7, the reduced guard, and section V. Immutable.
 *
 * <p>A cell is {@code k * M + l}. Rows are Doppler bins and columns are delay bins; both wrap around.
 */
public final class GridLayout {

    private final Profile profile;
    private final Topology topology;
    private final int m;
    private final int n;
    private final int maxDelay;
    private final int guardColumns;
    private final int guardRows;
    private final int firstPilotColumn;
    private final int[] firstColumns;
    private final int[] columnCounts;
    private final int[][] dataCells;

    /** Lays out the grid, or refuses with the numbers that would fit. */
    public GridLayout(Profile profile, Topology topology) {
        this.profile = profile;
        this.topology = topology;
        m = profile.delayBins();
        n = profile.dopplerBins();
        maxDelay = profile.guardDelayBins();
        guardColumns = (topology.ports() + 1) * maxDelay + topology.ports();
        guardRows = profile.guard().isFull()
                ? n
                : 4 * (profile.guardDopplerBins() + profile.guard().extraBins()) + 1;
        firstPilotColumn = profile.hasPilotPlace() ? profile.pilotDelayBin() : m - topology.ports() * (maxDelay + 1);
        firstColumns = new int[topology.layers()];
        columnCounts = new int[topology.layers()];
        requireFit();
        divideColumns();
        dataCells = IntStream.range(0, topology.layers())
                .mapToObj(this::listDataCells)
                .toArray(int[][]::new);
    }

    public Profile profile() {
        return profile;
    }

    public Topology topology() {
        return topology;
    }

    public int delayBins() {
        return m;
    }

    public int dopplerBins() {
        return n;
    }

    public int cells() {
        return m * n;
    }

    /** Returns l-tau: a pilot's echoes are looked for at delays 0 to this. */
    public int maxDelay() {
        return maxDelay;
    }

    /**
     * Returns the width of the pilots' shared guard along the delay axis, which is also the length of the cyclic
     * prefix.
     */
    public int guardColumns() {
        return guardColumns;
    }

    /** Returns the length of the cyclic prefix and the N blocks together. */
    public int bodySymbols() {
        return guardColumns + cells();
    }

    /** Returns how many Doppler bins the estimation window spans, centred on the pilot. */
    public int windowRows() {
        return profile.guard().isFull() ? n : (guardRows + 1) / 2;
    }

    public int pilotRow() {
        return profile.pilotDopplerBin();
    }

    public int pilotColumn(int port) {
        return (firstPilotColumn + port * (maxDelay + 1)) % m;
    }

    /** Returns the pilot's amplitude on the grid; in time it is N impulses, each smaller by the root of N. */
    public float pilotAmplitude() {
        return (float) Math.sqrt(n * Math.pow(10, profile.pilotPeakDb() / 10));
    }

    /** Writes one port's pilot into its grid. */
    public void placePilot(int port, ComplexBuffer grid) {
        grid.set(pilotRow() * m + pilotColumn(port), pilotAmplitude(), 0);
    }

    /** Tells whether a cell holds a pilot or guards one. */
    public boolean isPilotOrGuard(int cell) {
        return Math.floorMod(cell % m - firstPilotColumn + maxDelay, m) < guardColumns
                && Math.floorMod(cell / m - pilotRow() + guardRows / 2, n) < guardRows;
    }

    /** Returns a new array of a layer's cells, in ascending order. */
    public int[] dataCells(int layer) {
        return dataCells[layer].clone();
    }

    /** Returns the first delay bin of a layer's part. */
    public int firstColumn(int layer) {
        return firstColumns[layer];
    }

    /** Returns the number of delay bins in a layer's part. */
    public int columnCount(int layer) {
        return columnCounts[layer];
    }

    /** Returns the sets of layers that overlap at the receiver and so must be detected together. */
    public List<int[]> groups() {
        IntStream layers = IntStream.range(0, topology.layers());
        return gapColumns() > 0 ? layers.mapToObj(layer -> new int[] {layer}).toList() : List.of(layers.toArray());
    }

    /** Tells whether every block ends in a full guard, which isolates it from the next. */
    public boolean isolatesBlocks() {
        return profile.guard().isFull() && firstPilotColumn == m - topology.ports() * (maxDelay + 1);
    }

    /** The paper's uplink packs users side by side. Under the full guard a gap lets each be received alone. */
    private int gapColumns() {
        boolean separated =
                topology.kind() == Topology.Kind.DOWNLINK || profile.guard().isFull();
        return topology.shares().size() > 1 && separated ? Math.max(1, maxDelay) : 0;
    }

    private int parts() {
        return Math.max(1, topology.shares().size());
    }

    private int columnsWithoutData() {
        // A full guard also serves as the gap between the last part and the first.
        return profile.guard().isFull() ? guardColumns + (parts() - 1) * gapColumns() : parts() * gapColumns();
    }

    private void requireFit() {
        int needed = Math.max(guardColumns, columnsWithoutData()) + parts();
        if (needed > m) {
            int guards = topology.ports() + 1 + (gapColumns() > 0 ? parts() - 1 : 0);
            throw new IllegalArgumentException("the guard does not fit the grid: it needs " + needed
                    + " delay bins and there are " + m + "; use a grid of " + needed
                    + " or more, or a guard delay of at most "
                    + Math.max(0, (m - parts() - topology.ports()) / guards) + " bins, not " + maxDelay);
        }
        if (guardRows > n) {
            throw new IllegalArgumentException("the guard does not fit the grid: " + profile.guard() + " needs "
                    + guardRows + " Doppler bins and there are " + n
                    + "; use the full guard, a larger grid or a smaller Doppler shift");
        }
        if (firstPilotColumn >= m || pilotRow() >= n) {
            throw new IllegalArgumentException("the pilot at delay " + firstPilotColumn + ", Doppler " + pilotRow()
                    + " lies outside the " + m + " x " + n + " grid, whose bins count from 0");
        }
    }

    private void divideColumns() {
        int start = firstPilotColumn - maxDelay + guardColumns;
        int available = m - columnsWithoutData();
        List<Double> shares = topology.shares();
        double total = shares.stream().mapToDouble(Double::doubleValue).sum();
        double before = 0;
        for (int layer = 0; layer < topology.layers(); layer++) {
            int from = 0;
            int to = available;
            if (!shares.isEmpty()) {
                from = (int) Math.round(available * before / total);
                before += shares.get(layer);
                to = (int) Math.round(available * before / total);
            }
            if (to == from) {
                throw new IllegalArgumentException("user " + (layer + 1) + "'s share is under one of the " + available
                        + " delay bins that carry data; give it at least 1/" + available + " of the total");
            }
            firstColumns[layer] = (start + from + layer * gapColumns()) % m;
            columnCounts[layer] = to - from;
        }
    }

    private int[] listDataCells(int layer) {
        return IntStream.range(0, m * n)
                .filter(cell -> Math.floorMod(cell % m - firstColumns[layer], m) < columnCounts[layer])
                .filter(cell -> !isPilotOrGuard(cell))
                .toArray();
    }
}
