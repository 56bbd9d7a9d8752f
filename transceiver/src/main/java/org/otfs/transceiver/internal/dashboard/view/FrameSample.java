package org.otfs.transceiver.internal.dashboard.view;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.frame.Echoes;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.frame.SymbolSample;

/** What the page draws of one frame. Reusable. */
final class FrameSample {
    private static final int MOST_SYMBOLS = 1500;

    final Echoes echoes;
    final SymbolSample constellation;
    Pick pick = new Pick(0, 0);
    long takenNanos;
    double carrierOffsetHz;

    @Nullable
    Mcs mcs;

    private final Topology topology;

    FrameSample(GridLayout layout) {
        topology = layout.topology();
        echoes = new Echoes(layout);
        constellation = new SymbolSample(layout, MOST_SYMBOLS);
    }

    void take(FrameReport frame, Pick picked) {
        pick = picked;
        takenNanos = System.nanoTime();
        carrierOffsetHz = frame.carrierOffsetHz();
        LayerReport result = frame.layer(pick.layer());
        mcs = result.hasHeader() ? result.mcs() : null;
        echoes.take(frame, pick.antenna(), topology.portOf(pick.layer()));
        constellation.take(frame, pick.layer());
    }
}
