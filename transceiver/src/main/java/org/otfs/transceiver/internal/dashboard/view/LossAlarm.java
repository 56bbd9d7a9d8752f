package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.report.ReceiveReport;

/** Tells when most frames are lost: those of the link, or in a contest those of one waveform. */
final class LossAlarm {
    private static final double MOST = 0.5;

    private LossAlarm() {}

    /** Takes the receiver's {@code reason} for the frames that failed lately. */
    static void describe(ObjectNode state, List<Reading> readings, int layer, String reason) {
        Reading last = Reading.last(readings);
        Reading earlier = Reading.before(readings, Reading.RECENT);
        Totals all = last.layers().get(layer).minus(earlier.layers().get(layer));
        List<Waveform> heard = Arrays.stream(Waveform.values())
                .filter(waveform -> ContestView.isHeard(waveform, readings))
                .toList();
        List<Waveform> losers = heard.stream()
                .filter(waveform ->
                        last.of(waveform).minus(earlier.of(waveform)).lostShare() > MOST)
                .toList();
        boolean oneLoses = heard.size() > 1 && losers.size() == 1;
        if (!oneLoses && !(all.lostShare() > MOST)) {
            return;
        }
        // Frames that were never found left the receiver no evidence, but a gap in the samples explains them.
        boolean fellInGaps =
                last.counts().overruns() > earlier.counts().overruns() && all.skipped > 2 * (all.found - all.ok);
        state.putObject("losing")
                .put("waveform", oneLoses ? losers.get(0).name() : "")
                .put(
                        "reason",
                        fellInGaps ? ReceiveReport.overrunWarning(last.counts()).orElseThrow() : reason);
    }
}
