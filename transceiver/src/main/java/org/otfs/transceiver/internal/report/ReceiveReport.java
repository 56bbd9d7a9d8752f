package org.otfs.transceiver.internal.report;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.pipeline.ReceiveCounts;
import org.otfs.transceiver.internal.report.Reception.Delivery;
import org.otfs.transceiver.internal.stream.IncomingStream;
import org.otfs.transceiver.internal.stream.StreamOutput;
import org.otfs.transceiver.internal.stream.StreamPlan;

/** The figures of one receiving station, or of all the users of a simulated downlink. One thread asks for them. */
public final class ReceiveReport implements ListeningReport {
    /** With less signal than this, the time taken is mostly that of starting. */
    private static final double LEAST_TIMED_SECONDS = 0.1;

    private final List<Reception> stations;
    private FrameTally atLastStatus = new FrameTally();
    private long bytesAtLastStatus;
    private long samplesAtLastStatus;

    public ReceiveReport(List<Reception> stations) {
        this.stations = List.copyOf(stations);
    }

    /** Returns the totals, and the rate, SNR and offset since the last call. */
    @Override
    public String status() {
        FrameTally total = total();
        FrameTally recent = total.plus(-1, atLastStatus);
        long bytes = sum(IncomingStream.Counts::bytes);
        long samples = stations.get(0).samplesHandled(total);
        double seconds = (samples - samplesAtLastStatus) / stations.get(0).rateHz();
        // Frames that were held back come out at once, and did not arrive in this time.
        long recentBytes = Math.min(bytes - bytesAtLastStatus + recent.patternBytes, recent.okBytes);
        String line = format(
                "frames %d ok, %d lost  %s  %s  overruns %d",
                total.ok,
                Math.max(total.failed(), sum(IncomingStream.Counts::lostFrames)),
                Words.bitRate(seconds > 0 ? 8 * recentBytes / seconds : 0),
                recent.detected == 0 ? "no signal" : signal(recent, "  "),
                pipelineSum(ReceiveCounts::overruns));
        if (total.ofdm.withHeader > 0) {
            line += recent.otfs.status(Waveform.OTFS) + recent.ofdm.status(Waveform.OFDM);
        }
        atLastStatus = total;
        bytesAtLastStatus = bytes;
        samplesAtLastStatus = samples;
        return line;
    }

    @Override
    public List<String> takeLevelWarnings() {
        return stations.stream()
                .flatMap(station -> station.monitor().takeLevelWarning().stream())
                .limit(1)
                .toList();
    }

    @Override
    public long samples() {
        return stations.get(0).pipeline().counts().samples();
    }

    @Override
    public void addTo(Results results) {
        FrameTally total = total();
        double signalSeconds = samples() / stations.get(0).rateHz();
        double wallSeconds = stations.stream()
                .mapToDouble(station -> station.pipeline().counts().wallSeconds())
                .max()
                .orElseThrow();
        double realtimeFactor = wallSeconds > 0 ? signalSeconds / wallSeconds : 0;
        long bytes = sum(IncomingStream.Counts::bytes);
        double bitsPerSecond = signalSeconds > 0 ? 8 * bytes / signalSeconds : 0;
        long overruns = pipelineSum(ReceiveCounts::overruns);

        ObjectNode json = results.json();
        json.put("receiver", stations.get(0).pipeline().receiver().label());
        json.put("samples", samples());
        putFrames(json, total);
        json.put("frames_delivered", sum(IncomingStream.Counts::frames));
        json.put("frames_lost", sum(IncomingStream.Counts::lostFrames));
        json.put("frames_skipped", pipelineSum(ReceiveCounts::framesSkipped));
        json.put("frames_repeated", sum(IncomingStream.Counts::repeats));
        json.put("bytes_delivered", bytes);
        json.put("overruns", overruns);
        json.put("samples_lost", pipelineSum(ReceiveCounts::lostSamples));
        json.put(
                "complete",
                deliveries().stream()
                        .allMatch(delivery -> delivery.stream().counts().isWhole()));
        Json.putMeasured(json, "realtime_factor", realtimeFactor);
        Json.putMeasured(json, "bits_per_second", bitsPerSecond);

        results.line(
                "received",
                format(
                        "%s found, %d ok, %d lost; %s",
                        count(total.detected, "frame"),
                        total.ok,
                        sum(IncomingStream.Counts::lostFrames),
                        describeYield(bytes, total.patternBytes, signalSeconds)));
        addWaveforms(total, signalSeconds, results);
        total.addReceiversTo(results);
        if (total.detected > 0) {
            results.line("signal", signal(total, ", "));
        }
        results.line(
                "speed",
                format(
                        "%s of signal in %s%s, %s",
                        Words.duration(signalSeconds),
                        Words.duration(wallSeconds),
                        signalSeconds < LEAST_TIMED_SECONDS ? "" : describeSpeed(realtimeFactor),
                        count(overruns, "overrun")));
        addStreams(results);
        addWarnings(results);
    }

    private static String describeYield(long streamBytes, long patternBytes, double signalSeconds) {
        boolean isPattern = streamBytes == 0 && patternBytes > 0;
        long bytes = isPattern ? patternBytes : streamBytes;
        return count(bytes, "byte")
                + (isPattern ? " of the test pattern" : " delivered")
                + (bytes == 0 ? "" : " at " + Words.bitRate(8 * bytes / signalSeconds));
    }

    private static String describeSpeed(double realtimeFactor) {
        return " (" + (realtimeFactor < 0.1 ? Words.twoDigits(realtimeFactor) : format("%.2f", realtimeFactor))
                + " x real time)";
    }

    /** The summary tells the waveforms apart only once OFDM has been heard. */
    private static void addWaveforms(FrameTally total, double signalSeconds, Results results) {
        for (Waveform waveform : Waveform.values()) {
            WaveformTally tally = total.of(waveform);
            tally.putFigures(waveform, signalSeconds, results);
            if (total.ofdm.withHeader > 0 && tally.withHeader > 0) {
                results.line(waveform.name(), tally.describe(signalSeconds));
            }
        }
    }

    private void addStreams(Results results) {
        ArrayNode streams = results.json().putArray("streams");
        for (Reception station : stations) {
            for (Delivery delivery : station.deliveries()) {
                StreamPlan plan = delivery.stream().plan();
                IncomingStream.Counts counts = delivery.stream().counts();
                ObjectNode stream = streams.addObject();
                if (plan.user() > 0) {
                    stream.put("user", plan.user());
                }
                stream.put("frames_delivered", counts.frames());
                stream.put("frames_lost", counts.lostFrames());
                stream.put("bytes_delivered", counts.bytes());
                stream.put("restarts", counts.restarts());
                stream.put("complete", counts.isWhole());
                delivery.output().ifPresent(output -> putGaps(stream.putArray("gaps"), output));
                ArrayNode layers = stream.putArray("layers");
                for (int layer : plan.layers()) {
                    FrameTally tally = station.monitor().tally(layer);
                    putFrames(layers.addObject().put("bytes_ok", tally.okBytes), tally);
                    if (plan.user() > 0 || plan.layers().size() > 1) {
                        results.line(
                                (plan.user() > 0 ? "user " : "antenna ") + (layer + 1),
                                describe(tally, plan.user() > 0 ? counts.bytes() : tally.okBytes));
                    }
                }
                if (delivery.output().isPresent() && !counts.isWhole()) {
                    results.warn(plan.prefix()
                            + (counts.frames() == 0
                                    ? "no data was received"
                                    : "the output is incomplete, with " + count(counts.gaps(), "gap")));
                }
            }
        }
    }

    private void addWarnings(Results results) {
        for (Reception station : stations) {
            String prefix = stations.size() > 1
                    ? station.deliveries().get(0).stream().plan().prefix()
                    : "";
            List<String> warnings = new ArrayList<>(station.monitor().warnings());
            ReceiveCounts counts = station.pipeline().counts();
            if (station.monitor().total().ok == 0) {
                warnings.add(station.monitor().whyNothingDecoded(counts.samples()));
            }
            if (counts.framesSkipped() > 0) {
                warnings.add(format(
                        "%s skipped, as the receiver %s did not keep up with the radio: it gets every frame of a recording, and of loopback --unpaced",
                        count(counts.framesSkipped(), "frame"),
                        station.pipeline().receiver()));
            }
            overrunWarning(counts).ifPresent(warnings::add);
            warnings.forEach(warning -> results.warn(prefix + warning));
        }
    }

    public static Optional<String> overrunWarning(ReceiveCounts counts) {
        return counts.overruns() == 0
                ? Optional.empty()
                : Optional.of(format(
                        "the samples had %s, of %d samples or more in all: the computer did not keep up with the radio",
                        count(counts.overruns(), "gap"), counts.lostSamples()));
    }

    private static void putFrames(ObjectNode json, FrameTally tally) {
        json.put("frames_detected", tally.detected);
        json.put("frames_ok", tally.ok);
        Json.putMeasured(json, "snr_db", tally.snrDb());
        Json.putMeasured(json, "cfo_hz", tally.carrierOffsetHz());
    }

    private static void putGaps(ArrayNode list, StreamOutput output) {
        for (StreamOutput.Gap gap : output.gaps()) {
            list.addObject().put("at_byte", gap.atByte()).put("frames", gap.frames() > 0 ? gap.frames() : null);
        }
    }

    private static String describe(FrameTally tally, long bytes) {
        return tally.detected == 0
                ? "not heard"
                : format(
                        "%d of %s ok, %s, %s",
                        tally.ok, count(tally.detected, "frame"), count(bytes, "byte"), Words.snr(tally.snrDb()));
    }

    private static String signal(FrameTally tally, String separator) {
        String offset = format("%soffset %+.2f kHz", separator, tally.carrierOffsetHz() / 1e3);
        return Words.snr(tally.snrDb()) + (tally.withHeader > 0 ? offset : "");
    }

    private FrameTally total() {
        return stations.stream()
                .map(station -> station.monitor().total())
                .reduce(new FrameTally(), (a, b) -> a.plus(1, b));
    }

    private List<Delivery> deliveries() {
        return stations.stream()
                .flatMap(station -> station.deliveries().stream())
                .toList();
    }

    private long sum(ToLongFunction<IncomingStream.Counts> figure) {
        return deliveries().stream()
                .map(delivery -> delivery.stream().counts())
                .mapToLong(figure)
                .sum();
    }

    private long pipelineSum(ToLongFunction<ReceiveCounts> figure) {
        return stations.stream()
                .map(station -> station.pipeline().counts())
                .mapToLong(figure)
                .sum();
    }
}
