package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerReport;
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
            "level_dbfs",
            "waveform");

    /** Several seconds of the shortest frames. */
    static final int ENTRIES = 8192;

    static final class LoggedFrame {
        long frame;
        long radioSample;
        long arrivalNanos;
        double carrierOffsetHz;
        double delaySpreadSeconds;
        double dopplerSpreadHz;
        double power;
        Waveform waveform = Waveform.OTFS;
        final Layer[] layers;

        LoggedFrame(int layerCount) {
            layers = new Layer[layerCount];
            Arrays.setAll(layers, layer -> new Layer());
        }
    }

    private static final class Layer {
        String outcome = "";
        boolean absent;
        int sequence;

        /** Null without a header. */
        @Nullable
        Mcs mcs;

        float snr;
        float evm;
        int iterations;
    }

    final BackgroundWriter<LoggedFrame> writer;
    private final double rateHz;
    private final double unixSecondsAtNanoZero;
    private long frames;

    FrameLog(Table table, FrameFormat format, double rateHz, boolean live) {
        this.rateHz = rateHz;
        unixSecondsAtNanoZero = live ? 1e-3 * System.currentTimeMillis() - 1e-9 * System.nanoTime() : Double.NaN;
        int layers = format.layout().topology().layers();
        writer = table.inBackground(this::write, () -> new LoggedFrame(layers), ENTRIES, live);
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) throws IOException {
        long number = frames++;
        LoggedFrame entry = writer.claim();
        if (entry == null) {
            return;
        }
        entry.frame = number;
        entry.radioSample = frame.startSample();
        entry.arrivalNanos = arrivalNanos;
        entry.carrierOffsetHz = frame.carrierOffsetHz();
        entry.delaySpreadSeconds = frame.delaySpreadSeconds();
        entry.dopplerSpreadHz = frame.dopplerSpreadHz();
        entry.power = frame.power();
        entry.waveform = frame.waveform();
        for (int i = 0; i < entry.layers.length; i++) {
            LayerReport result = frame.layer(i);
            Layer layer = entry.layers[i];
            layer.outcome = result.outcome();
            layer.absent = result.isAbsent();
            layer.sequence = result.sequence();
            layer.mcs = result.hasHeader() ? result.mcs() : null;
            layer.snr = result.snr();
            layer.evm = result.evm();
            layer.iterations = result.iterations();
        }
        writer.publish();
    }

    private void write(LoggedFrame entry, Table table) throws IOException {
        for (int i = 0; i < entry.layers.length; i++) {
            Layer layer = entry.layers[i];
            if (layer.absent) {
                continue;
            }
            table.whole(entry.frame)
                    .number(entry.radioSample / rateHz, 8)
                    .number(unixSecondsAtNanoZero + 1e-9 * entry.arrivalNanos, 3)
                    .whole(i + 1L);
            if (layer.mcs != null) {
                table.whole(layer.sequence).word(layer.mcs.toString());
            } else {
                table.empty().empty();
            }
            table.word(layer.outcome)
                    .number(10 * Math.log10(layer.snr), 2)
                    .number(100 * layer.evm, 2)
                    .number(entry.carrierOffsetHz, 1)
                    .number(1e6 * entry.delaySpreadSeconds, 4)
                    .number(entry.dopplerSpreadHz, 1)
                    .whole(layer.iterations)
                    .number(10 * Math.log10(entry.power), 2)
                    .word(entry.waveform == Waveform.OTFS ? "otfs" : "ofdm")
                    .endRow();
        }
    }
}
