package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.List;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.dashboard.Dashboard;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.stream.StreamSender;

/** What lies between the two ends of {@code loopback}: the simulator, or a radio that hears itself. */
interface LoopbackMedium {
    /** Returns one source for each receiving station. */
    List<SampleSource> sources() throws IOException;

    SampleSink sink() throws IOException;

    /** Gives the dashboard its controls, and returns what to transmit in place of {@code sender}. */
    FrameSource offerControls(Dashboard dashboard, StreamSender sender);

    /** Returns its own work for a warm-up. */
    Runnable rehearsal() throws IOException;

    /** Returns the words that follow "through". */
    String describe();

    /** Returns what to add to a status line. */
    String status();

    /** Lets the stations take all that was sent, and waits until they have ended. */
    void drain(List<Reception> stations) throws IOException, InterruptedException;

    void addTo(Results results);
}
