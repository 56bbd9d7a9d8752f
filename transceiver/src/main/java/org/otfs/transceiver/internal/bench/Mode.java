package org.otfs.transceiver.internal.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.pipeline.RandomBursts;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/** One way to run the link. */
record Mode(FrameFormat format, double rateHz, ReceiverChoice receiver, Mcs mcs) {
    Profile profile() {
        return format.layout().profile();
    }

    Topology topology() {
        return format.layout().topology();
    }

    /** Returns what writes this mode's next burst to each port's buffer. */
    Consumer<ComplexBuffer[]> bursts() {
        RandomBursts bursts = new RandomBursts(format, rateHz);
        return ports -> bursts.next(mcs, Waveform.OTFS, ports);
    }

    /** Returns the net rate of all layers together. */
    double netBitsPerSecond() {
        return IntStream.range(0, topology().layers())
                .mapToDouble(layer -> format.netBitsPerSecond(layer, mcs))
                .sum();
    }

    int burstSamples() {
        return format.burstSamples(rateHz);
    }

    SimulatedChannel channel(ChannelSettings settings) {
        return new SimulatedChannel(settings, format, rateHz);
    }

    ObjectNode describe() {
        ObjectNode json = Json.object()
                .put("profile", profile().name())
                .put("grid", profile().delayBins() + "x" + profile().dopplerBins())
                .put("antennas", topology().ports() + "x" + topology().antennas())
                .put("receiver", receiver.label())
                .put("mcs", mcs.toString());
        Json.putMeasured(json, "sample_rate_hz", rateHz);
        Json.putMeasured(json, "net_bits_per_second", netBitsPerSecond());
        return json;
    }
}
