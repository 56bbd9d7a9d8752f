package org.otfs.transceiver.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerReport;

/** Sums over the frames of one layer, or of several. Its owner guards it. */
final class FrameTally {
    long detected;
    long withHeader;
    long ok;
    long okBytes;
    long patternBytes;
    long latestStartSample;
    long unsupported;
    long otherKind;
    long mirrored;
    long echoBeyondGuard;
    long interference;

    /** Frames denser than QPSK that the paper's receiver had the last word on, and lost. */
    long denseLostByMp;

    /** The good frames, by the name of the receiver that decoded them. */
    private final Map<String, long[]> okByReceiver = new HashMap<>();

    final WaveformTally otfs = new WaveformTally();
    final WaveformTally ofdm = new WaveformTally();
    private double offsetSumHz;

    void add(FrameReport frame, LayerReport result, FrameKind wantedKind) {
        if (result.isAbsent()) {
            return;
        }
        detected++;
        latestStartSample = frame.startSample();
        of(frame.waveform()).add(frame, result);
        unsupported += result.isUnsupported() ? 1 : 0;

        if (result.hasHeader()) {
            withHeader++;
            // Without a header it may be another kind of signal, whose faults mean nothing.
            mirrored += frame.isMirrored() ? 1 : 0;
            echoBeyondGuard += frame.hasEchoBeyondGuard() ? 1 : 0;
            interference += frame.hadInterference() ? 1 : 0;
            boolean denseOnMp =
                    result.mcs().bitsPerSymbol() > 2 && result.receiver().equals(Recipes.MP.name());
            denseLostByMp += denseOnMp && !result.isOk() ? 1 : 0;
            offsetSumHz += frame.carrierOffsetHz();
        }
        if (result.isOk()) {
            ok++;
            okByReceiver.computeIfAbsent(result.receiver(), name -> new long[1])[0]++;
            okBytes += result.payloadBytes();
            patternBytes += result.kind() == FrameKind.TEST_PATTERN ? result.payloadBytes() : 0;
            otherKind += result.kind() == wantedKind || result.kind() == FrameKind.PAGE_MESSAGE ? 0 : 1;
        }
    }

    /** Adds another tally, or with a {@code sign} of -1 takes it away. */
    FrameTally plus(int sign, FrameTally other) {
        FrameTally sum = new FrameTally();
        sum.detected = detected + sign * other.detected;
        sum.withHeader = withHeader + sign * other.withHeader;
        sum.ok = ok + sign * other.ok;
        sum.okBytes = okBytes + sign * other.okBytes;
        sum.patternBytes = patternBytes + sign * other.patternBytes;
        sum.latestStartSample = Math.max(latestStartSample, other.latestStartSample);
        sum.unsupported = unsupported + sign * other.unsupported;
        sum.otherKind = otherKind + sign * other.otherKind;
        sum.mirrored = mirrored + sign * other.mirrored;
        sum.echoBeyondGuard = echoBeyondGuard + sign * other.echoBeyondGuard;
        sum.interference = interference + sign * other.interference;
        sum.denseLostByMp = denseLostByMp + sign * other.denseLostByMp;
        okByReceiver.forEach((name, count) -> sum.okByReceiver.put(name, count.clone()));
        other.okByReceiver.forEach(
                (name, count) -> sum.okByReceiver.computeIfAbsent(name, unused -> new long[1])[0] += sign * count[0]);
        for (Waveform waveform : Waveform.values()) {
            sum.of(waveform).add(1, of(waveform));
            sum.of(waveform).add(sign, other.of(waveform));
        }
        sum.offsetSumHz = offsetSumHz + sign * other.offsetSumHz;
        return sum;
    }

    /** Says which receiver delivered how many, the busiest first. */
    void addReceiversTo(Results results) {
        ObjectNode json = results.json().putObject("frames_ok_by_receiver");
        StringJoiner line = new StringJoiner(", ");
        okByReceiver.entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<String, long[]> entry) -> -entry.getValue()[0])
                        .thenComparing(Map.Entry::getKey))
                .forEach(entry -> {
                    json.put(entry.getKey(), entry.getValue()[0]);
                    line.add(entry.getKey() + " decoded " + Words.count(entry.getValue()[0], "frame"));
                });
        if (ok > 0) {
            results.line("receiver", line.toString());
        }
    }

    long failed() {
        return detected - ok;
    }

    WaveformTally of(Waveform waveform) {
        return waveform == Waveform.OTFS ? otfs : ofdm;
    }

    /** Returns NaN without frames. OFDM cannot tell its own leakage from noise, so OTFS is asked if it was heard. */
    double snrDb() {
        return (otfs.withHeader == 0 && ofdm.withHeader > 0) || otfs.detected == 0 ? ofdm.snrDb() : otfs.snrDb();
    }

    /** Returns NaN without headers. */
    double carrierOffsetHz() {
        return offsetSumHz / withHeader;
    }
}
