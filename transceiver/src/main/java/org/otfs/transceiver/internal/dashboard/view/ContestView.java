package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.cli.Json;

/** One waveform's side of the contest, from the frames that the receiver found. */
final class ContestView {
    /** A waveform stays in the contest for this many readings after its last good header. */
    private static final int HEARD_READINGS = 10;

    private ContestView() {}

    static boolean isHeard(Waveform waveform, List<Reading> readings) {
        return Reading.last(readings)
                        .of(waveform)
                        .minus(Reading.before(readings, HEARD_READINGS).of(waveform))
                        .withHeader
                > 0;
    }

    /** Writes the last second's figures, and a point for each pair of readings. */
    static void describe(ObjectNode score, Waveform waveform, String receiver, List<Reading> readings) {
        score.put("waveform", waveform.name());
        score.put("knows", "estimates the channel (" + (waveform == Waveform.OTFS ? receiver : "one tap") + ")");
        Reading last = Reading.last(readings);
        Reading earlier = Reading.before(readings, Reading.RECENT);
        Totals recent = last.of(waveform).minus(earlier.of(waveform));
        // A frame that fails loses every bit of its payload.
        score.put("bits", Byte.SIZE * recent.announcedBytes);
        score.put("errors", Byte.SIZE * (recent.announcedBytes - recent.okBytes));
        Json.putMeasured(score, "loss_percent", 100 * recent.lostShare());
        Json.putMeasured(score, "megabits_per_second", 8e-6 * recent.okBytes / last.secondsSince(earlier));
        Json.putMeasured(score, "evm_percent", recent.evmPercent());
        for (int i = 1; i < readings.size(); i++) {
            Reading from = readings.get(i - 1);
            Reading to = readings.get(i);
            Totals span = to.of(waveform).minus(from.of(waveform));
            Levels.add(score.withArrayProperty("throughput"), 8e-6 * span.okBytes / to.secondsSince(from));
            Levels.add(score.withArrayProperty("loss"), 100 * span.lostShare());
        }
    }
}
