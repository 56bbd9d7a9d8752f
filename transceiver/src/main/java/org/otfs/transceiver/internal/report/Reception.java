package org.otfs.transceiver.internal.report;

import java.util.List;
import java.util.Optional;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.stream.IncomingStream;
import org.otfs.transceiver.internal.stream.StreamOutput;

/** One receiving station: its pipeline, and what watches it. */
public record Reception(
        ReceivePipeline pipeline,
        ReceiveMonitor monitor,
        SampleSource source,
        double rateHz,
        long burstSamples,
        List<Delivery> deliveries) {
    /** One stream, and where it is written. */
    public record Delivery(IncomingStream stream, Optional<StreamOutput> output) {}

    public Reception {
        deliveries = List.copyOf(deliveries);
    }

    /** Returns how many samples have been dealt with. A recording is read far ahead of that, so its frames tell. */
    long samplesHandled(FrameTally frames) {
        if (source.isLive()) {
            return pipeline.counts().samples();
        }
        return frames.detected == 0 ? 0 : frames.latestStartSample + burstSamples;
    }
}
