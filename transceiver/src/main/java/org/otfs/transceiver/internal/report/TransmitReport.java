package org.otfs.transceiver.internal.report;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.pipeline.TransmitCounts;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.stream.OutgoingStream;
import org.otfs.transceiver.internal.stream.StreamSender;
import org.otfs.transceiver.internal.text.UserText;

/** The figures of a transmitter. */
public record TransmitReport(TransmitPipeline pipeline, StreamSender sender, double rateHz) implements Transmission {
    @Override
    public String status() {
        TransmitCounts counts = pipeline.counts();
        return format(
                "frames %d sent  %d bytes  %s  underruns %d",
                sender.framesSent(),
                bytes(),
                Words.bitRate(counts.samples() == 0 ? 0 : 8 * bytes() * rateHz / counts.samples()),
                counts.underruns());
    }

    @Override
    public boolean hasSentAll() {
        return sender.streams().stream().allMatch(OutgoingStream::hasEnded);
    }

    @Override
    public void addTo(Results results) {
        ObjectNode json = results.json();
        json.put("mcs", sender.mcs().toString());
        json.put("waveform", sender.waveforms().toString());
        json.put("frames_sent", sender.framesSent());
        for (Waveform waveform : Waveform.values()) {
            json.withObjectProperty("waveforms")
                    .withObjectProperty(UserText.word(waveform))
                    .put("frames_sent", sender.framesSent(waveform));
        }
        json.put("bytes_sent", bytes());
        long ofdmFrames = sender.framesSent(Waveform.OFDM);
        addSummary(
                results,
                count(sender.framesSent(), "frame") + (ofdmFrames == 0 ? "" : " (" + ofdmFrames + " as OFDM)") + ", "
                        + count(bytes(), "byte"));
        ArrayNode streams = json.putArray("streams_sent");
        for (OutgoingStream stream : sender.streams()) {
            ObjectNode entry = streams.addObject();
            if (stream.plan().user() > 0) {
                entry.put("user", stream.plan().user());
            }
            entry.put("frames", stream.frames()).put("bytes", stream.bytes()).put("complete", stream.hasEnded());
        }
    }

    private long bytes() {
        return sender.streams().stream().mapToLong(OutgoingStream::bytes).sum();
    }
}
