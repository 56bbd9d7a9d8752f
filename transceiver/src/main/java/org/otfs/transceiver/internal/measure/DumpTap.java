package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.List;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Waveform;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.arrays.ElementType;
import org.otfs.transceiver.internal.arrays.NamedArray;
import org.otfs.transceiver.internal.dump.Axes;
import org.otfs.transceiver.internal.dump.CellRoles;
import org.otfs.transceiver.internal.dump.DumpOptions;
import org.otfs.transceiver.internal.dump.DumpRow;
import org.otfs.transceiver.internal.dump.GridDump;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.frame.SentGrids;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.report.Words;

/** Saves every OTFS frame found, good or not, for {@code --dump}. */
final class DumpTap implements ReceiveObserver {
    /** How much may wait for the disk: about a second of narrow frames. */
    private static final int WAITING_BYTES = 32 << 20;

    private static final int FEWEST_ENTRIES = 4;
    private static final int NO_SEQUENCE = -1;

    /** A row with the arrays that only a received stream has. */
    static final class DumpedFrame {
        private final DumpRow row;
        private final NamedArray level;
        private final NamedArray sequence;

        private DumpedFrame(GridLayout layout) {
            row = new DumpRow(layout);
            level = row.add("level_dbfs", ElementType.REAL, List.of());
            sequence = row.add(
                    "sequence", ElementType.WHOLE, Axes.each(layout.topology().layers()));
        }
    }

    final GridDump dump;
    final BackgroundWriter<DumpedFrame> writer;
    private final int ports;
    private final double rateHz;
    private final KnownTraffic traffic;
    private final SentGrids sent;
    private long frames;
    private long ofdmFrames;

    DumpTap(DumpOptions options, ReceiveSetup setup, SampleSource source, KnownTraffic traffic) throws IOException {
        FrameFormat format = setup.format();
        GridLayout layout = format.layout();
        this.traffic = traffic;
        ports = layout.topology().ports();
        rateHz = source.sampleRateHz();
        sent = new SentGrids(format);
        CellRoles roles = setup.content() == ReceiveSetup.FrameContent.RAW_GRIDS
                ? CellRoles.allData(layout)
                : CellRoles.withPilots(layout);
        NamedArray period = NamedArray.of("frame_period_s", format.burstSamples(rateHz) / rateHz);
        DumpRow shape = new DumpedFrame(layout).row;
        dump = options.open(layout.profile(), List.of(period, roles.known(), roles.dataMask()), shape);
        writer = new BackgroundWriter<>(
                dump.name(),
                entry -> dump.append(entry.row),
                () -> new DumpedFrame(layout),
                Math.max(FEWEST_ENTRIES, WAITING_BYTES / shape.byteCount()),
                source.isLive());
    }

    @Override
    public boolean wantsGrids() {
        return !dump.isFull();
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) throws IOException {
        long number = frames++;
        if (frame.waveform() == Waveform.OFDM) {
            ofdmFrames++;
            return;
        }
        DumpedFrame entry = dump.isFull() ? null : writer.claim();
        if (entry == null) {
            return;
        }
        entry.row.setFrame(number, frame.startSample() / rateHz, frame.carrierOffsetHz());
        entry.row.setReceived(frame.grids());
        entry.level.set(0, Words.decibels(frame.power()));
        sent.forget();
        for (int layer = 0; layer < frame.layerCount(); layer++) {
            if (frame.isRaw()) {
                entry.row.setResult(layer, "raw", Double.NaN);
                entry.sequence.set(layer, NO_SEQUENCE);
            } else {
                setLayer(layer, frame.layer(layer), entry);
            }
        }
        for (int port = 0; port < ports; port++) {
            entry.row.setSent(port, sent.grid(port));
        }
        writer.publish();
    }

    /** Returns how many frames were left out because they had no grid. */
    long ofdmFrames() {
        return ofdmFrames;
    }

    private void setLayer(int layer, LayerReport result, DumpedFrame entry) {
        LayerContent content = result.isOk() ? result : traffic.sentOn(layer);
        if (content != null) {
            sent.put(layer, content);
        }
        LayerContent header = result.hasHeader() ? result : content;
        Mcs mcs = header == null ? null : header.mcs();
        entry.row.setResult(layer, result.outcome(), result.isAbsent() ? Double.NaN : Words.decibels(result.snr()));
        // Without a header the receiver takes every symbol for QPSK.
        entry.row.setScheme(layer, mcs, sent.bitsPerSymbol(layer, mcs == null ? Mcs.QPSK_1_2 : mcs));
        entry.sequence.set(layer, header == null ? NO_SEQUENCE : header.sequence());
    }
}
