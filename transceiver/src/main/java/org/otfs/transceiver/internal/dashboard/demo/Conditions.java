package org.otfs.transceiver.internal.dashboard.demo;

import org.otfs.dsp.Mcs;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/** What the page's controls are set to. */
record Conditions(
        ChannelModel model, double speedKmh, double snrDb, double carrierOffsetHz, Mcs mcs, ReceiverChoice receiver) {}
