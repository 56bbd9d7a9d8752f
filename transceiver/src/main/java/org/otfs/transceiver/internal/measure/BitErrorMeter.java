package org.otfs.transceiver.internal.measure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.measure.LayerErrors.PatternCounts;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.text.UserText;

/** Counts the test pattern's wrong bits, before the decoder and after it, in good frames and failed ones alike. */
final class BitErrorMeter implements ReceiveObserver, KnownTraffic {
    /** Before the decoder, or after it. */
    private enum Place {
        RAW,
        CODED;

        long bits(PatternCounts counts) {
            return this == RAW ? counts.bits.rawBits : counts.bits.codedBits;
        }

        long errors(PatternCounts counts) {
            return this == RAW ? counts.bits.rawErrors : counts.bits.codedErrors;
        }
    }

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
        List<Waveform> all = List.of(Waveform.values());
        long frames = sum(all, counts -> counts.frames);
        long missed =
                Arrays.stream(layers).mapToLong(layer -> layer.missedFrames).sum();
        ObjectNode json = results.json().putObject("test_pattern");
        putCounts(all, json);
        json.put("frames_missed", missed);
        for (Waveform waveform : all) {
            putCounts(List.of(waveform), json.withObjectProperty("waveforms").putObject(UserText.word(waveform)));
        }
        results.line(
                "pattern",
                Words.format(
                        "%s compared, of which %d failed (%d without a header); %d missed",
                        Words.count(frames, "frame"),
                        sum(all, counts -> counts.failedFrames),
                        sum(all, counts -> counts.headerlessFrames),
                        missed));
        for (Place place : Place.values()) {
            addRate(place, results);
        }
        if (frames == 0) {
            results.warn("no frame of the test pattern was received: send it with tx --test-pattern");
        }
    }

    private void putCounts(List<Waveform> waveforms, ObjectNode json) {
        json.put("frames", sum(waveforms, counts -> counts.frames));
        json.put("frames_failed", sum(waveforms, counts -> counts.failedFrames));
        json.put("frames_without_header", sum(waveforms, counts -> counts.headerlessFrames));
        for (Place place : Place.values()) {
            String name = UserText.word(place);
            long bits = sum(waveforms, place::bits);
            long errors = sum(waveforms, place::errors);
            json.put(name + "_bits", bits).put(name + "_bit_errors", errors);
            Json.putMeasured(json, name + "_ber", (double) errors / bits);
        }
    }

    /** The line names the waveforms only once OFDM has been heard. */
    private void addRate(Place place, Results results) {
        boolean named = sum(List.of(Waveform.OFDM), counts -> counts.frames) > 0;
        StringJoiner line = new StringJoiner(", ");
        for (Waveform waveform : Waveform.values()) {
            long bits = sum(List.of(waveform), place::bits);
            long errors = sum(List.of(waveform), place::errors);
            if (bits > 0) {
                line.add((named ? waveform + " " : "")
                        + Words.format(
                                "%.2e (%s in %d bits)", (double) errors / bits, Words.count(errors, "error"), bits));
            }
        }
        if (line.length() > 0) {
            results.line(UserText.word(place) + " BER", line.toString());
        }
    }

    private long sum(List<Waveform> waveforms, ToLongFunction<PatternCounts> count) {
        return Arrays.stream(layers)
                .flatMap(layer -> waveforms.stream().map(layer::of))
                .mapToLong(count)
                .sum();
    }
}
