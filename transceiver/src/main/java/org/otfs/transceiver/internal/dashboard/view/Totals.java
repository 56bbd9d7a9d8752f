package org.otfs.transceiver.internal.dashboard.view;

import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerReport;

/** Sums over one layer's or one waveform's frames since the start. Figures over a span are differences between two copies. */
final class Totals {
    long found;
    long ok;
    long okBytes;

    /** The payload that the good headers announced. */
    long announcedBytes;

    /** Frames that the numbers of later good ones show to be missing, whether they failed or were never found. */
    long skipped;

    long numbered;
    long withHeader;
    double snr;
    double carrierOffsetHz;
    double delaySpreadSeconds;
    double dopplerSpreadHz;
    long withEvm;
    double evm;

    void add(FrameReport frame, LayerReport result) {
        found++;
        snr += Float.isFinite(result.snr()) ? result.snr() : 0;
        if (result.isOk()) {
            ok++;
            okBytes += result.payloadBytes();
        }
        if (result.hasHeader()) {
            withHeader++;
            announcedBytes += result.payloadBytes();
            carrierOffsetHz += frame.carrierOffsetHz();
            delaySpreadSeconds += frame.delaySpreadSeconds();
            dopplerSpreadHz += frame.dopplerSpreadHz();
        }
        if (Float.isFinite(result.evm())) {
            withEvm++;
            evm += result.evm();
        }
    }

    Totals minus(Totals earlier) {
        Totals span = new Totals();
        span.found = found - earlier.found;
        span.ok = ok - earlier.ok;
        span.okBytes = okBytes - earlier.okBytes;
        span.announcedBytes = announcedBytes - earlier.announcedBytes;
        span.skipped = skipped - earlier.skipped;
        span.numbered = numbered - earlier.numbered;
        span.withHeader = withHeader - earlier.withHeader;
        span.snr = snr - earlier.snr;
        span.carrierOffsetHz = carrierOffsetHz - earlier.carrierOffsetHz;
        span.delaySpreadSeconds = delaySpreadSeconds - earlier.delaySpreadSeconds;
        span.dopplerSpreadHz = dopplerSpreadHz - earlier.dopplerSpreadHz;
        span.withEvm = withEvm - earlier.withEvm;
        span.evm = evm - earlier.evm;
        return span;
    }

    Totals copy() {
        return minus(new Totals());
    }

    double evmPercent() {
        return 100 * evm / withEvm;
    }

    /** A frame without a header may be a false alarm, so it counts only where no numbers tell better. */
    double lostShare() {
        double lost = numbered > 0 ? Math.max(withHeader - ok, skipped) : found - ok;
        return lost / (ok + lost);
    }
}
