package org.otfs.transceiver.internal.dashboard.demo;

import org.otfs.dsp.Mcs;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.channel.ChannelModel;

/** What the page's controls are set to. */
record Conditions(
        ChannelModel model, double speedKmh, double snrDb, double carrierOffsetHz, Mcs mcs, ReceiverKind receiver) {}
