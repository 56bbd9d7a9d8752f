package org.otfs.transceiver.internal.report;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.otfs.transceiver.internal.pipeline.TransmitCounts;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.stream.OutgoingStream;
import org.otfs.transceiver.internal.stream.StreamSender;

/** The figures of a transmitter. */
public record TransmitReport(TransmitPipeline pipeline, StreamSender sender, double rateHz) {
    public String status() {
        TransmitCounts counts = pipeline.counts();
        return format(
                "frames %d sent  %d bytes  %.2f Mb/s  underruns %d",
                sender.framesSent(),
                bytes(),
                8e-6 * bytes() * rateHz / Math.max(1, counts.samples()),
                counts.underruns());
    }

    /** Adds the figures of a finished run. */
    public void addTo(Results results) {
        TransmitCounts counts = pipeline.counts();
        ObjectNode json = results.json();
        json.put("mcs", sender.mcs().toString());
        json.put("frames_sent", sender.framesSent());
        json.put("bytes_sent", bytes());
        json.put("samples", counts.samples());
        json.put("underruns", counts.underruns());
        results.line(
                "sent",
                format(
                        "%s, %s, in %.2f s of signal, %s",
                        count(sender.framesSent(), "frame"),
                        count(bytes(), "byte"),
                        counts.samples() / rateHz,
                        count(counts.underruns(), "underrun")));
        ArrayNode streams = json.putArray("streams_sent");
        for (OutgoingStream stream : sender.streams()) {
            ObjectNode entry = streams.addObject();
            if (stream.plan().user() > 0) {
                entry.put("user", stream.plan().user());
            }
            entry.put("frames", stream.frames()).put("bytes", stream.bytes()).put("complete", stream.hasEnded());
        }
        if (counts.underruns() > 0) {
            results.warn("the radio ran out of samples " + count(counts.underruns(), "time")
                    + ": the computer did not keep up with it");
        }
    }

    private long bytes() {
        return sender.streams().stream().mapToLong(OutgoingStream::bytes).sum();
    }
}
