package org.otfs.transceiver.internal.measure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.kernel.Triple;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;

/** Counts the test pattern's wrong bits, before the decoder and after it, in good frames and failed ones alike. */
final class BitErrorMeter implements ReceiveObserver {
    private final LayerErrors[] layers;
    private final PerFrame<Triple[]> evidence;

    BitErrorMeter(FrameFormat format) {
        layers = new LayerErrors[format.layout().topology().layers()];
        Arrays.setAll(layers, layer -> new LayerErrors(format, layer));
        evidence = new PerFrame<>(
                () -> Stream.generate(() -> new Triple(format.layout().cells()))
                        .limit(layers.length)
                        .toArray(Triple[]::new));
    }

    @Override
    public void onDecoded(FrameDecoder decoder, DecodedFrame frame) {
        for (int layer = 0; layer < layers.length; layer++) {
            Triple seen = decoder.evidence(layer);
            if (seen != null) {
                Triple kept = evidence.of(frame)[layer];
                seen.copyTo(0, kept, 0, kept.re.length);
            }
        }
    }

    @Override
    public void onFrame(DecodedFrame frame, long arrivalNanos) {
        for (int layer = 0; layer < layers.length; layer++) {
            layers[layer].add(frame.layers[layer], evidence.of(frame)[layer], frame.radioSample);
        }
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
        addRate(results, json, "raw", sum(layer -> layer.rawBits), sum(layer -> layer.rawErrors));
        addRate(results, json, "coded", sum(layer -> layer.codedBits), sum(layer -> layer.codedErrors));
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
