package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.otfs.dsp.GridLayout;

/** The frame's grid, for the page to draw. */
public final class LayoutView {
    private static final int GUARD = -1;

    private LayoutView() {}

    /** Adds the grid's size, its pilots, and its cells as runs: a layer or -1 for the guard, then a length. */
    public static void describe(ObjectNode setup, GridLayout layout) {
        int[] owners = new int[layout.cells()];
        Arrays.fill(owners, GUARD);
        // Layers that share cells are drawn as the first of them.
        for (int layer = layout.topology().layers() - 1; layer >= 0; layer--) {
            for (int cell : layout.dataCells(layer)) {
                owners[cell] = layer;
            }
        }
        ObjectNode json = setup.putObject("grid");
        json.put("columns", layout.delayBins()).put("rows", layout.dopplerBins());
        ArrayNode runs = json.putArray("runs");
        int start = 0;
        for (int cell = 1; cell <= owners.length; cell++) {
            if (cell == owners.length || owners[cell] != owners[start]) {
                runs.addArray().add(owners[start]).add(cell - start);
                start = cell;
            }
        }
        ArrayNode pilots = json.putArray("pilots");
        for (int port = 0; port < layout.topology().ports(); port++) {
            pilots.addArray().add(layout.pilotColumn(port)).add(layout.pilotRow());
        }
    }
}
