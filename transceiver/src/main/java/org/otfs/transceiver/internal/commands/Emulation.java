package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.Radio;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.sim.EmulatedAir;

/** A command's radio, with or without the channel emulator before it, and what the command says of that. */
final class Emulation {
    private final Radio radio;
    private final @Nullable EmulatedAir air;

    Emulation(EmulatedAir air) {
        this(air, air);
    }

    private Emulation(Radio radio, @Nullable EmulatedAir air) {
        this.radio = radio;
        this.air = air;
    }

    /** Puts the channel, if there is one, before a radio that is written at its own rate. */
    static Emulation before(Radio radio, Optional<ChannelSettings> channel, FrameFormat format) throws IOException {
        return channel.isEmpty()
                ? new Emulation(radio, null)
                : new Emulation(new EmulatedAir(
                        radio, channel.get(), format, radio.sink().sampleRateHz()));
    }

    Radio radio() {
        return radio;
    }

    Optional<EmulatedAir> air() {
        return Optional.ofNullable(air);
    }

    Runnable rehearsal() throws IOException {
        return air == null ? () -> {} : air.rehearsal();
    }

    /** Returns what to add to a status line. */
    String status() {
        return air == null ? "" : "  emulated channel: " + SimulationOptions.describe(air.settings());
    }

    void addTo(Results results) {
        if (air == null) {
            return;
        }
        String channel = SimulationOptions.describe(air.settings());
        results.json().put("emulated_channel", channel).put("clipped_samples", air.clippedSamples());
        results.line("emulated", channel);
        if (air.clippedSamples() > 0) {
            results.warn("the faded signal passed full scale, and was clipped, in "
                    + Words.count(air.clippedSamples(), "sample"));
        }
    }
}
