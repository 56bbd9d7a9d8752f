package org.otfs.transceiver.internal.commands;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.dashboard.DashboardOptions;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.options.FadingOptions;
import org.otfs.transceiver.internal.options.GivenOptions;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.sim.EmulatedAir;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The channel that {@code tx} may put before its radio, and the page with its sliders. */
final class EmulatorOptions {
    private static final String HEADING = "%nChannel emulator (fades what is sent):%n";

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @ArgGroup(validate = false, heading = HEADING)
    private FadingOptions fading = new FadingOptions();

    @Mixin
    private DashboardOptions ui = new DashboardOptions();

    /** Returns the channel, if one was asked for. The page asks for one, so that its sliders have something to move. */
    Optional<ChannelSettings> channel(RadioOptions radios, Topology topology) throws IOException {
        if (!fading.asksForChannel() && !ui.isOn()) {
            FadingOptions.refuseWithoutChannel(GivenOptions.under(HEADING, command));
            return Optional.empty();
        }
        EmulatedAir.requireSuited(topology);
        FileNames.requireDistinct(
                fading.file().map(Path::toString).stream().toList(),
                radios.file().stream().toList());
        return Optional.of(fading.settings(radios.frequencyHz(), Double.POSITIVE_INFINITY));
    }

    Runnable rehearsal(Emulation emulation) throws IOException {
        return ui.isOn() ? emulation.air().orElseThrow().rehearsalOfEveryMotion() : emulation.rehearsal();
    }

    /** Serves the page, if it was asked for, until the result is closed. */
    Closeable serve(Emulation emulation, Supplier<String> status, Terminal terminal) throws IOException {
        Optional<EmulatedAir> air = emulation.air();
        return air.isPresent() ? ui.serveSliders(air.get(), status, terminal) : () -> {};
    }

    void addTo(Emulation emulation, Results results) {
        emulation.addTo(results);
        // The page can choose another model, so with it no option is idle.
        emulation
                .air()
                .filter(air -> !ui.isOn())
                .ifPresent(air -> fading.idleOptions(air.settings()).forEach(results::warn));
    }
}
