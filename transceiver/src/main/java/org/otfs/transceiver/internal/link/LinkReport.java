package org.otfs.transceiver.internal.link;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.link.protocol.FrameSizes;
import org.otfs.transceiver.internal.link.protocol.LinkCounters;
import org.otfs.transceiver.internal.link.protocol.Station;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;

/** Watches a station, for the status line and the summary. The station's lock guards it. */
final class LinkReport {
    private final Station station;
    private final LinkCounters counters;
    private final FrameSizes sizes;
    private final PrintWriter progress;
    private long sessionsSeen;
    private boolean wasPaired;
    private long firstPairedAt;
    private double linkedSeconds = Double.NaN;
    private long statusAt = System.nanoTime();
    private long sentAtStatus;
    private long deliveredAtStatus;

    // As they were when the link was last up.
    private Mcs mcs;
    private double snrDb = Double.NaN;

    LinkReport(Station station, FrameSizes sizes, PrintWriter progress) {
        this.station = station;
        this.sizes = sizes;
        this.progress = progress;
        counters = station.counters();
        mcs = station.mcs();
    }

    /** Notes what has changed, and returns the seconds since the first contact; NaN before it. */
    double update(long now) {
        if (wasPaired && (!station.isPaired() || counters.sessions != sessionsSeen)) {
            progress.println(station.isPaired() ? "the other station has started again" : "lost the other station");
        }
        if (counters.sessions != sessionsSeen) {
            firstPairedAt = sessionsSeen == 0 ? now : firstPairedAt;
            sessionsSeen = counters.sessions;
            progress.println("linked, " + (station.takesTurns() ? "taking turns" : "full duplex"));
        }
        wasPaired = station.isPaired();
        if (wasPaired) {
            mcs = station.mcs();
            snrDb = station.snrDb();
        }
        linkedSeconds = sessionsSeen == 0 ? Double.NaN : (now - firstPairedAt) / 1e9;
        return linkedSeconds;
    }

    /** Returns the state, and the rates since the last call. */
    String status(long now) {
        double bitsPerSecondPerByte = Byte.SIZE * 1e9 / Math.max(1, now - statusAt);
        String rates = "out " + Words.bitRate((counters.bytesSent - sentAtStatus) * bitsPerSecondPerByte) + "  in "
                + Words.bitRate((counters.bytesDelivered - deliveredAtStatus) * bitsPerSecondPerByte);
        statusAt = now;
        sentAtStatus = counters.bytesSent;
        deliveredAtStatus = counters.bytesDelivered;
        if (!station.isPaired()) {
            return "calling the other station";
        }
        return format("%s  %s  %s  resent %d", rates, mcs, Words.snr(snrDb), counters.dataFramesLost) + answer("  ");
    }

    void addTo(Results results) {
        ObjectNode json = results.json();
        json.put("duplex", station.takesTurns() ? "half" : "full");
        json.put("sessions", counters.sessions);
        Json.putMeasured(json, "linked_seconds", linkedSeconds);
        json.put("mcs", mcs.toString());
        Json.putMeasured(json, "net_bits_per_second", Byte.SIZE * sizes.netBytesPerSecond(mcs));
        Json.putMeasured(json, "snr_db", snrDb);
        Json.putMeasured(json, "answer_seconds", station.answerSeconds());
        json.put("bytes_sent", counters.bytesSent);
        json.put("bytes_delivered", counters.bytesDelivered);
        json.put("data_frames_sent", counters.dataFramesSent);
        json.put("data_frames_lost", counters.dataFramesLost);
        json.put("frames_rejected", counters.framesRejected);
        json.put("turns", counters.turns);
        json.put("timeouts", counters.timeouts);
        if (counters.framesUnsupported > 0) {
            results.warn(count(counters.framesUnsupported, "frame") + " came in a later link format: update otfs");
        }
        if (counters.sessions == 0) {
            results.warn("no other station answered");
            return;
        }
        String duplex = station.takesTurns() ? count(counters.turns, "turn") : "full duplex";
        results.line("link", format("%.1f s, %s, %s, %s", linkedSeconds, duplex, mcs, Words.snr(snrDb)) + answer(", "));
        results.line(
                "sent",
                format(
                        "%s in %s, of which %d were lost and made up for",
                        count(counters.bytesSent, "byte"),
                        count(counters.dataFramesSent, "data frame"),
                        counters.dataFramesLost));
        results.line("received", count(counters.bytesDelivered, "byte"));
    }

    private String answer(String separator) {
        double millis = 1e3 * station.answerSeconds();
        String name = station.takesTurns() ? "turnaround" : "round trip";
        return Double.isNaN(millis) ? "" : format("%s%s %.0f ms", separator, name, millis);
    }
}
