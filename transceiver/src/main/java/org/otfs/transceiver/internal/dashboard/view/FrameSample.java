package org.otfs.transceiver.internal.dashboard.view;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.LayerCodes;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.kernel.Triple;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.dsp.internal.sounding.Sounding;

/** What the page draws of one frame. Reusable. */
final class FrameSample {
    static final int MOST_SYMBOLS = 1500;

    final Sounding sounding;
    final ComplexBuffer symbols = new ComplexBuffer(MOST_SYMBOLS);
    int symbolCount;
    Pick pick = new Pick(0, 0);
    long takenNanos;
    double carrierOffsetHz;

    @Nullable
    Mcs mcs;

    private final FrameFormat format;
    private final List<int[]> cellOrders;

    FrameSample(FrameFormat format) {
        this.format = format;
        cellOrders = IntStream.range(0, format.layout().topology().layers())
                .mapToObj(layer -> LayerCodes.cellOrder(format.layout(), layer))
                .toList();
        sounding = new Sounding(format.layout());
    }

    void take(FrameDecoder decoder, DecodedFrame frame, Triple evidence, Pick picked) {
        pick = picked;
        takenNanos = System.nanoTime();
        carrierOffsetHz = frame.carrierOffsetHz;
        LayerResult result = frame.layers[pick.layer()];
        mcs = result.hasHeader() ? result.header.mcs : null;
        int port = format.layout().topology().portOf(pick.layer());
        sounding.take(decoder.echoes(), decoder.noise(), pick.antenna(), port);
        int[] cells = cellOrders.get(pick.layer());
        symbolCount = Math.min(MOST_SYMBOLS, cells.length - LayerCodes.HEADER_SYMBOLS);
        for (int i = 0; i < symbolCount; i++) {
            int cell = cells[LayerCodes.HEADER_SYMBOLS + i];
            symbols.set(i, evidence.re[cell] / evidence.power[cell], evidence.im[cell] / evidence.power[cell]);
        }
    }
}
