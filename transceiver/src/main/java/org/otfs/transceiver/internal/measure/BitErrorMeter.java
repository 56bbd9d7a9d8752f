package org.otfs.transceiver.internal.measure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;

/** Counts the test pattern's wrong bits, before the decoder and after it, in good frames and failed ones alike. */
final class BitErrorMeter implements ReceiveObserver, KnownTraffic {
    private final LayerErrors[] layers;

    BitErrorMeter(FrameFormat format) {
        layers = new LayerErrors[format.layout().topology().layers()];
        Arrays.setAll(layers, layer -> new LayerErrors(format, layer));
    }

    @Override
    public boolean wantsDetail() {
        return true;
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) {
        for (int layer = 0; layer < layers.length; layer++) {
            layers[layer].add(frame);
        }
    }

    @Override
    public @Nullable LayerContent sentOn(int layer) {
        return layers[layer].latestSent();
    }

    /** Call it once the pipeline has ended. */
    void addTo(Results results) {
        long frames = sum(layer -> layer.frames);
        long failed = sum(layer -> layer.failedFrames);
        long headerless = sum(layer -> layer.headerlessFrames);
        long missed = sum(layer -> layer.missedFrames);
        ObjectNode json = results.json().putObject("test_pattern");
        json.put("frames", frames);
        json.put("frames_failed", failed);
        json.put("frames_without_header", headerless);
        json.put("frames_missed", missed);
        results.line(
                "pattern",
                Words.format(
                        "%s compared, of which %d failed (%d without a header); %d missed",
                        Words.count(frames, "frame"), failed, headerless, missed));
        addRate(results, json, "raw", sum(layer -> layer.bits.rawBits), sum(layer -> layer.bits.rawErrors));
        addRate(results, json, "coded", sum(layer -> layer.bits.codedBits), sum(layer -> layer.bits.codedErrors));
        if (frames == 0) {
            results.warn("no frame of the test pattern was received: send it with tx --test-pattern");
        }
    }

    private static void addRate(Results results, ObjectNode json, String name, long bits, long errors) {
        json.put(name + "_bits", bits);
        json.put(name + "_bit_errors", errors);
        Json.putMeasured(json, name + "_ber", (double) errors / bits);
        if (bits > 0) {
            results.line(
                    name + " BER",
                    Words.format("%.2e (%s in %d bits)", (double) errors / bits, Words.count(errors, "error"), bits));
        }
    }

    private long sum(ToLongFunction<LayerErrors> count) {
        return Arrays.stream(layers).mapToLong(count).sum();
    }
}
