package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/** Writes a row for each frame found, and for each antenna or user in it. docs/measurements.md gives the columns. */
final class FrameLog implements ReceiveObserver {
    static final List<String> COLUMNS = List.of(
            "frame",
            "time_s",
            "unix_time_s",
            "layer",
            "sequence",
            "mcs",
            "result",
            "snr_db",
            "evm_percent",
            "cfo_hz",
            "delay_spread_us",
            "doppler_spread_hz",
            "iterations",
            "level_dbfs");

    /** Several seconds of the shortest frames. */
    static final int ENTRIES = 8192;

    static final class Entry {
        long frame;
        long radioSample;
        long arrivalNanos;
        double carrierOffsetHz;
        double delaySpreadSeconds;
        double dopplerSpreadHz;
        double power;
        final Layer[] layers;

        Entry(int layerCount) {
            layers = new Layer[layerCount];
            Arrays.setAll(layers, layer -> new Layer());
        }
    }

    private static final class Layer {
        final FrameHeader header = new FrameHeader();
        LayerResult.Outcome outcome = LayerResult.Outcome.ABSENT;
        boolean hasHeader;
        float snr;
        float evm;
        int iterations;
    }

    final TableWriter<Entry> writer;
    private final double rateHz;
    private final double unixSecondsAtNanoZero;
    private long frames;

    FrameLog(Table table, FrameFormat format, double rateHz, boolean live) {
        this.rateHz = rateHz;
        unixSecondsAtNanoZero = live ? 1e-3 * System.currentTimeMillis() - 1e-9 * System.nanoTime() : Double.NaN;
        int layers = format.layout().topology().layers();
        writer = new TableWriter<>(table, this::write, () -> new Entry(layers), ENTRIES, live);
    }

    @Override
    public void onFrame(DecodedFrame frame, long arrivalNanos) throws IOException {
        long number = frames++;
        Entry entry = writer.claim();
        if (entry == null) {
            return;
        }
        entry.frame = number;
        entry.radioSample = frame.radioSample;
        entry.arrivalNanos = arrivalNanos;
        entry.carrierOffsetHz = frame.carrierOffsetHz;
        entry.delaySpreadSeconds = frame.delaySpreadSeconds;
        entry.dopplerSpreadHz = frame.dopplerSpreadHz;
        entry.power = frame.power;
        for (int i = 0; i < entry.layers.length; i++) {
            LayerResult result = frame.layers[i];
            Layer layer = entry.layers[i];
            layer.header.copyFrom(result.header);
            layer.outcome = result.outcome;
            layer.hasHeader = result.hasHeader();
            layer.snr = result.snr;
            layer.evm = result.evm;
            layer.iterations = result.iterations;
        }
        writer.publish();
    }

    private void write(Entry entry, Table table) throws IOException {
        for (int i = 0; i < entry.layers.length; i++) {
            Layer layer = entry.layers[i];
            if (layer.outcome == LayerResult.Outcome.ABSENT) {
                continue;
            }
            table.whole(entry.frame)
                    .number(entry.radioSample / rateHz, 8)
                    .number(unixSecondsAtNanoZero + 1e-9 * entry.arrivalNanos, 3)
                    .whole(i + 1L);
            if (layer.hasHeader) {
                table.whole(layer.header.sequence).word(layer.header.mcs.toString());
            } else {
                table.empty().empty();
            }
            table.word(layer.outcome.name().toLowerCase(Locale.ROOT))
                    .number(10 * Math.log10(layer.snr), 2)
                    .number(100 * layer.evm, 2)
                    .number(entry.carrierOffsetHz, 1)
                    .number(1e6 * entry.delaySpreadSeconds, 4)
                    .number(entry.dopplerSpreadHz, 1)
                    .whole(layer.iterations)
                    .number(10 * Math.log10(entry.power), 2)
                    .endRow();
        }
    }
}
