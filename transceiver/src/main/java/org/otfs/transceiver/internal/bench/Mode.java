package org.otfs.transceiver.internal.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/** One way to run the link. */
record Mode(FrameFormat format, double rateHz, ReceiverChoice receiver, Mcs mcs) {
    Profile profile() {
        return format.layout().profile();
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
                .put("receiver", receiver.label())
                .put("mcs", mcs.toString());
        Json.putMeasured(json, "sample_rate_hz", rateHz);
        Json.putMeasured(json, "net_bits_per_second", format.netBitsPerSecond(0, mcs));
        return json;
    }
}
