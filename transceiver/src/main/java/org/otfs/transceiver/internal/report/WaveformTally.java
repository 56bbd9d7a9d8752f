package org.otfs.transceiver.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.text.UserText;

/** Sums over the frames of one waveform. A frame whose preamble was missed has no known waveform, and is in none. */
final class WaveformTally {
    long detected;
    long withHeader;
    long ok;
    private long okBytes;
    private double snrSum;
    private double dopplerSpreadSumHz;
    private long withEvm;
    private double evmSum;

    void add(FrameReport frame, LayerReport result) {
        detected++;
        dopplerSpreadSumHz += result.hasHeader() ? frame.dopplerSpreadHz() : 0;
        withHeader += result.hasHeader() ? 1 : 0;
        snrSum += Float.isFinite(result.snr()) ? result.snr() : 0;
        if (result.isOk()) {
            ok++;
            okBytes += result.payloadBytes();
        }
        if (Float.isFinite(result.evm())) {
            withEvm++;
            evmSum += result.evm();
        }
    }

    /** Adds another tally to this one, or with a {@code sign} of -1 takes it away. */
    void add(int sign, WaveformTally other) {
        detected += sign * other.detected;
        withHeader += sign * other.withHeader;
        ok += sign * other.ok;
        okBytes += sign * other.okBytes;
        snrSum += sign * other.snrSum;
        dopplerSpreadSumHz += sign * other.dopplerSpreadSumHz;
        withEvm += sign * other.withEvm;
        evmSum += sign * other.evmSum;
    }

    /** Returns NaN without frames. */
    double snrDb() {
        return Words.decibels(snrSum / detected);
    }

    /** Returns NaN without headers. */
    double dopplerSpreadHz() {
        return dopplerSpreadSumHz / withHeader;
    }

    /** Returns the share of OFDM's measured noise that the Doppler spread explains as leakage between subcarriers. */
    double leakageShare(double spacingHz) {
        double leakedPowerShare = Math.pow(2 * Math.PI * dopplerSpreadHz() / spacingHz, 2) / 12;
        return leakedPowerShare * snrSum / detected;
    }

    String status(Waveform waveform) {
        return detected == 0 ? "" : Words.format("  %s %.0f%% ok", waveform, 100.0 * ok / detected);
    }

    void putFigures(Waveform waveform, double signalSeconds, Results results) {
        ObjectNode json = results.json().withObjectProperty("waveforms").withObjectProperty(UserText.word(waveform));
        json.put("frames_detected", detected).put("frames_ok", ok).put("bytes_ok", okBytes);
        Json.putMeasured(json, "frame_error_rate", (double) (detected - ok) / detected);
        Json.putMeasured(json, "bits_per_second", 8 * okBytes / signalSeconds);
        Json.putMeasured(json, "snr_db", snrDb());
        Json.putMeasured(json, "evm_percent", 100 * evmSum / withEvm);
    }

    String describe(double signalSeconds) {
        return Words.format(
                        "%d of %s ok (%.1f%% failed), %s, %s",
                        ok,
                        Words.count(detected, "frame"),
                        100.0 * (detected - ok) / detected,
                        Words.bitRate(8 * okBytes / signalSeconds),
                        Words.snr(snrDb()))
                + (withEvm == 0 ? "" : Words.format(", EVM %.1f%%", 100 * evmSum / withEvm));
    }
}
