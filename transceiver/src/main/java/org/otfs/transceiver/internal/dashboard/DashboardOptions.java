package org.otfs.transceiver.internal.dashboard;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.dashboard.demo.Controls;
import org.otfs.transceiver.internal.dashboard.web.Address;
import org.otfs.transceiver.internal.dashboard.web.WebServer;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.otfs.transceiver.internal.sim.EmulatedAir;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that serves the live page. */
public final class DashboardOptions {
    /** Reflectors that change four times a second, as they usually do, cannot be watched. */
    private static final double WATCHABLE_REDRAW_SECONDS = 60;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--ui",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "HOST:PORT",
            description = "Serve a live dashboard (127.0.0.1:8080, or a free port if that is taken).")
    private @Nullable String address;

    public boolean isOn() {
        return address != null;
    }

    /** Takes the port. The page is served from {@link Dashboard#show} on. */
    public Dashboard open(FrameFormat format, Terminal terminal) throws IOException {
        return address == null ? Dashboard.NONE : new LiveDashboard(format, bind(address), terminal.err());
    }

    /** Serves a transmitter's page, with the emulator's sliders and its {@code figures}, until the result is closed. */
    public Closeable serveSliders(EmulatedAir air, Supplier<String> figures, Terminal terminal) throws IOException {
        if (address == null) {
            return () -> {};
        }
        WebServer server = bind(address);
        TransmitterPage page = new TransmitterPage(air, figures);
        // The first snapshot loads many classes, which is better done before the radio runs.
        page.state();
        server.start(page, terminal.err());
        return server;
    }

    /** Slows the change of a fading channel for the eye, unless {@code --redraw} has set it. */
    public void slowFading(ChannelSettings settings) {
        if (isOn()
                && !Objects.requireNonNull(command)
                        .commandLine()
                        .getParseResult()
                        .hasMatchedOption("--redraw")) {
            settings.redrawSeconds = WATCHABLE_REDRAW_SECONDS;
        }
    }

    /** Returns the receivers to warm up for a simulation, where the page can switch between them. */
    public List<ReceiverChoice> receivers(ReceiveSetup setup) {
        return isOn() ? Controls.receiversFor(setup.format().layout(), setup.receiver()) : List.of(setup.receiver());
    }

    /** Returns the MCS to warm up likewise: the first, and one of each constellation. */
    public List<Mcs> schemes(Mcs first) {
        return isOn() ? List.of(first, Mcs.QPSK_1_2, Mcs.QAM16_3_4, first, Mcs.QAM64_2_3) : List.of(first);
    }

    private static WebServer bind(String address) throws IOException {
        if (!address.isEmpty()) {
            return new WebServer(Address.parse(address));
        }
        try {
            return new WebServer(Address.USUAL);
        } catch (IOException e) {
            return new WebServer(new Address(Address.USUAL.host(), 0));
        }
    }
}
