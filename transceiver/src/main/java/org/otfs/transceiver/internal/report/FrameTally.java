package org.otfs.transceiver.internal.report;

import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.transceiver.internal.pipeline.OutgoingFrame;

/** Sums over the frames of one layer, or of several. Its owner guards it. */
final class FrameTally {
    long detected;
    long withHeader;
    long ok;
    long okBytes;
    long unsupported;
    long otherKind;
    long mirrored;
    long echoBeyondGuard;
    long interference;
    long epWouldDecode;
    private double snrSum;
    private double offsetSumHz;

    void add(DecodedFrame frame, LayerResult result, int wantedKind) {
        if (result.outcome == LayerResult.Outcome.ABSENT) {
            return;
        }
        detected++;
        snrSum += Float.isFinite(result.snr) ? result.snr : 0;
        unsupported += result.outcome == LayerResult.Outcome.UNSUPPORTED ? 1 : 0;
        epWouldDecode += frame.epWouldDecode ? 1 : 0;
        if (result.hasHeader()) {
            withHeader++;
            // Without a header it may be another kind of signal, whose faults mean nothing.
            mirrored += frame.mirrored ? 1 : 0;
            echoBeyondGuard += frame.echoBeyondGuard ? 1 : 0;
            interference += frame.interference ? 1 : 0;
            offsetSumHz += frame.carrierOffsetHz;
        }
        if (result.isOk()) {
            ok++;
            okBytes += result.header.payloadBytes;
            otherKind +=
                    result.header.kind == wantedKind || result.header.kind == OutgoingFrame.KIND_PAGE_MESSAGE ? 0 : 1;
        }
    }

    /** Adds another tally, or with a {@code sign} of -1 takes it away. */
    FrameTally plus(int sign, FrameTally other) {
        FrameTally sum = new FrameTally();
        sum.detected = detected + sign * other.detected;
        sum.withHeader = withHeader + sign * other.withHeader;
        sum.ok = ok + sign * other.ok;
        sum.okBytes = okBytes + sign * other.okBytes;
        sum.unsupported = unsupported + sign * other.unsupported;
        sum.otherKind = otherKind + sign * other.otherKind;
        sum.mirrored = mirrored + sign * other.mirrored;
        sum.echoBeyondGuard = echoBeyondGuard + sign * other.echoBeyondGuard;
        sum.interference = interference + sign * other.interference;
        sum.epWouldDecode = epWouldDecode + sign * other.epWouldDecode;
        sum.snrSum = snrSum + sign * other.snrSum;
        sum.offsetSumHz = offsetSumHz + sign * other.offsetSumHz;
        return sum;
    }

    long failed() {
        return detected - ok;
    }

    /** Returns NaN without frames. */
    double snrDb() {
        return Words.decibels(snrSum / detected);
    }

    /** Returns NaN without headers. */
    double carrierOffsetHz() {
        return offsetSumHz / withHeader;
    }
}
