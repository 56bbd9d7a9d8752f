package org.otfs.transceiver.internal.dashboard;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.report.ReceiveMonitor;
import org.otfs.transceiver.internal.sim.EmulatedAir;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import org.otfs.transceiver.internal.stream.StreamSender;

/** What a command tells its dashboard, in the order of these methods. Without {@code --ui} they do nothing. */
public interface Dashboard extends Closeable {
    Dashboard NONE = new Dashboard() {};

    /** Returns the observers for the next station's pipeline, which receives {@code layers} from {@code source}. */
    default List<ReceiveObserver> taps(SampleSource source, List<Integer> layers) {
        return List.of();
    }

    /**
     * Gives the page the controls of a simulation, with one air for each station.
     *
     * @return what to transmit in place of {@code sender}: its frames, and the page's messages between them
     */
    default FrameSource simulate(ChannelSettings settings, List<SimulatedAir> airs, StreamSender sender) {
        return sender;
    }

    /** Gives the page the controls of the emulator before a real radio, and of what {@code sender} makes for it. */
    default void emulate(EmulatedAir air, StreamSender sender) {}

    /** Gives the page the monitor of the next station, which knows why its frames fail. Every station needs one. */
    default void explainLossesWith(ReceiveMonitor monitor) {}

    /** Starts to serve the page, and prints its address. The receivers come in the order of their taps. */
    default void show(List<ReceivePipeline> receivers, List<TransmitPipeline> transmitters) {}

    @Override
    default void close() throws IOException {}
}
