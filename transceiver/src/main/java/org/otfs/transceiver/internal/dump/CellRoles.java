package org.otfs.transceiver.internal.dump;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.arrays.ElementType;
import org.otfs.transceiver.internal.arrays.NamedArray;

/** What a receiver knows of a grid before it comes. */
public record CellRoles(NamedArray known, NamedArray dataMask) {
    public static CellRoles withPilots(GridLayout layout) {
        CellRoles roles = withoutPilots(layout);
        for (int port = 0; port < layout.topology().ports(); port++) {
            ComplexBuffer grid = new ComplexBuffer(layout.cells());
            layout.placePilot(port, grid);
            roles.known.setPart(port, grid);
        }
        return roles;
    }

    public static CellRoles withoutPilots(GridLayout layout) {
        return of(layout, layout::dataCells);
    }

    /** For grids of which nothing is known. */
    public static CellRoles allData(GridLayout layout) {
        return of(layout, layer -> IntStream.range(0, layout.cells()).toArray());
    }

    private static CellRoles of(GridLayout layout, IntFunction<int[]> dataCellsOfLayer) {
        Topology topology = layout.topology();
        NamedArray mask = new NamedArray("data_mask", ElementType.FLAG, Axes.grids(topology.layers(), layout));
        for (int layer = 0; layer < topology.layers(); layer++) {
            for (int cell : dataCellsOfLayer.apply(layer)) {
                mask.set(layer * layout.cells() + cell, 1);
            }
        }
        return new CellRoles(new NamedArray("known", ElementType.COMPLEX, Axes.grids(topology.ports(), layout)), mask);
    }
}
