package org.otfs.transceiver.internal.dump;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.arrays.ElementType;
import org.otfs.transceiver.internal.arrays.NamedArray;
import org.otfs.transceiver.internal.frame.GridReport;

/** One frame's part of every array that varies. Reusable. */
public final class DumpRow {
    private static final int WORD_LENGTH = 16;

    private final List<NamedArray> arrays = new ArrayList<>();
    private final Topology topology;
    private final NamedArray frame;
    private final NamedArray time;
    private final NamedArray carrierOffset;
    private final NamedArray result;
    private final NamedArray ok;
    private final NamedArray mcs;
    private final NamedArray snr;
    private final NamedArray noiseVariance;
    private final NamedArray bitsPerSymbol;
    private final NamedArray channel;
    private final NamedArray sent;
    private final NamedArray received;

    public DumpRow(GridLayout layout) {
        topology = layout.topology();
        int layers = topology.layers();
        frame = add("frame", ElementType.WHOLE, List.of());
        time = add("time_s", ElementType.REAL, List.of());
        carrierOffset = add("cfo_hz", ElementType.REAL, List.of());
        result = add("result", ElementType.CHARACTER, Axes.each(layers, WORD_LENGTH));
        ok = add("ok", ElementType.FLAG, Axes.each(layers));
        mcs = add("mcs", ElementType.CHARACTER, Axes.each(layers, WORD_LENGTH));
        snr = add("snr_db", ElementType.REAL, Axes.each(layers));
        noiseVariance = add("noise_variance", ElementType.REAL, List.of());
        bitsPerSymbol = add("bits_per_symbol", ElementType.BYTE, Axes.grids(layers, layout));
        channel = add(
                "h",
                ElementType.COMPLEX,
                Axes.eachLink(topology.antennas(), layers, layout.dopplerBins(), layout.maxDelay() + 1));
        sent = add("x", ElementType.COMPLEX, Axes.grids(topology.ports(), layout));
        received = add("y", ElementType.COMPLEX, Axes.grids(topology.antennas(), layout));
    }

    /** Adds an array that only some dumps have. */
    public NamedArray add(String name, ElementType type, List<Integer> shape) {
        return add(new NamedArray(name, type, shape));
    }

    public NamedArray add(NamedArray array) {
        arrays.add(array);
        return array;
    }

    public int byteCount() {
        return arrays.stream().mapToInt(NamedArray::byteCount).sum();
    }

    public void setFrame(long number, double timeSeconds, double carrierOffsetHz) {
        frame.set(0, (double) number);
        time.set(0, timeSeconds);
        carrierOffset.set(0, carrierOffsetHz);
    }

    public void setReceived(GridReport grids) {
        noiseVariance.set(0, grids.noiseVariance());
        for (int antenna = 0; antenna < topology.antennas(); antenna++) {
            received.setPart(antenna, grids.received(antenna));
            for (int layer = 0; layer < topology.layers(); layer++) {
                channel.setPart(antenna * topology.layers() + layer, grids.channel(antenna, layer));
            }
        }
    }

    /** Takes the outcome as the frame log words it. */
    public void setResult(int layer, String outcome, double snrDb) {
        result.setText(layer, outcome);
        ok.set(layer, outcome.equals("ok") ? 1 : 0);
        snr.set(layer, snrDb);
    }

    public void setScheme(int layer, @Nullable Mcs scheme, byte[] bitsOfCell) {
        mcs.setText(layer, scheme == null ? "" : scheme.toString());
        bitsPerSymbol.setPart(layer, bitsOfCell);
    }

    public void setSent(int port, ComplexBuffer grid) {
        sent.setPart(port, grid);
    }

    List<NamedArray> arrays() {
        return arrays;
    }
}
