package org.otfs.transceiver.internal.recording;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.StreamInfo;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.sigmf.Recorder;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.settings.SignalSettings;
import org.otfs.transceiver.internal.text.UserText;

/** Hands a station's samples and frames to a recorder. */
public final class RecordingTap implements ReceiveObserver, Closeable {
    private static final String[] MCS_LABELS =
            Arrays.stream(Mcs.values()).map(Mcs::toString).toArray(String[]::new);

    private final String path;
    private final Recorder recorder;
    private final int burstSamples;
    private final int[] layers;

    public RecordingTap(
            String path,
            String formatName,
            StreamInfo stream,
            RadioSettings radio,
            FrameFormat frames,
            List<Integer> layers)
            throws IOException {
        SampleFormat format = SampleFormat.named(formatName)
                .orElseThrow(() -> new IllegalArgumentException(
                        "--record-format takes cs8, cs16 or cf32, not " + UserText.quoted(formatName)));
        this.path = path;
        burstSamples = frames.burstSamples(stream.sampleRateHz());
        this.layers = layers.stream().mapToInt(Integer::intValue).toArray();
        recorder = Recorder.start(path, stream, format, radio, SignalSettings.of(frames.layout(), layers));
    }

    @Override
    public void onSamples(SampleBlock block, long firstSample) {
        recorder.record(block);
    }

    /** A burst gets one annotation, from the first of its layers that has a header. */
    @Override
    @SuppressWarnings("EnumOrdinal") // It indexes an array that was made from the same enum.
    public void onFrame(FrameReport frame, long arrivalNanos) {
        long start = Math.max(0, frame.startSample());
        for (int layer : layers) {
            LayerReport result = frame.layer(layer);
            if (result.hasHeader()) {
                recorder.annotate(
                        start,
                        burstSamples,
                        result.isOk() ? MCS_LABELS[result.mcs().ordinal()] : "bad payload",
                        result.sequence(),
                        10 * Math.log10(result.snr()));
                return;
            }
        }
        recorder.annotate(start, burstSamples, "bad header", -1, Double.NaN);
    }

    @Override
    public void close() throws IOException {
        recorder.close();
    }

    /** A failure is only noted here. Closing the recorder again throws it, once the results are out. */
    public void finish(Results results) {
        boolean endedEarly = false;
        try {
            recorder.close();
        } catch (IOException e) {
            endedEarly = true;
        }
        results.json()
                .putObject("recording")
                .put("file", path)
                .put("gaps", recorder.gaps())
                .put("samples_dropped", recorder.droppedSamples())
                .put("annotations_dropped", recorder.droppedAnnotations())
                .put("ended_early", endedEarly);
        results.line("recorded", path + (endedEarly ? ", which ended early" : ""));
        if (recorder.droppedSamples() + recorder.droppedAnnotations() > 0) {
            results.warn(Words.format(
                    "the recording lacks %s in %s, and %s",
                    Words.count(recorder.droppedSamples(), "sample"),
                    Words.count(recorder.gaps(), "gap"),
                    Words.count(recorder.droppedAnnotations(), "annotation")));
        }
    }
}
