package org.otfs.transceiver.internal.report;

import java.util.List;
import java.util.Optional;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.stream.IncomingStream;
import org.otfs.transceiver.internal.stream.StreamOutput;

/** One receiving station: its pipeline, and what watches it. */
public record Reception(ReceivePipeline pipeline, ReceiveMonitor monitor, double rateHz, List<Delivery> deliveries) {
    /** One stream, and where it is written. */
    public record Delivery(IncomingStream stream, Optional<StreamOutput> output) {}

    public Reception {
        deliveries = List.copyOf(deliveries);
    }
}
