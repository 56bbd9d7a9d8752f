package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The radio that a recording is played into. */
public final class PlaybackOptions {
    public static final String HEADING = "%nPlaying into a radio, in place of --out:%n";

    @Option(
            names = "--radio",
            paramLabel = "RADIO",
            description = "hackrf[:SERIAL], soapy:driver=NAME,... or zmq:tx=ADDRESS.")
    private @Nullable String spec;

    @Option(names = "--no-warm-up", description = "Start at once, and risk losing the radio's first seconds.")
    private boolean cold;

    @ArgGroup(validate = false, order = 1, heading = "%nHardware:%n")
    private HardwareOptions hardware = new HardwareOptions();

    public boolean isOn() {
        return spec != null;
    }

    public boolean warmsUp() {
        return !cold;
    }

    /** Returns the one option here that also suits a file. */
    public OptionalDouble tuneOffsetHz() {
        return hardware.tuneOffsetHz();
    }

    /** Asks the radio for the recording's rate. It may give another. */
    public Radio open(FrameFormat format, TuningOptions tuning, double rateHz) throws IOException {
        String radio = RadioOptions.withKindInLowerCase(Objects.requireNonNull(spec));
        if (radio.startsWith("file:") || radio.equals("sim")) {
            throw new IllegalArgumentException("--radio plays into a real radio or a socket; --out writes a file");
        }
        RadioSettings.Builder settings = RadioSettings.builder()
                .signalBandwidthHz(format.layout().profile().lowestRateHz())
                .sampleRateHz(rateHz)
                .rxChannels(0)
                .txChannels(format.layout().topology().antennas());
        tuning.frequencyHz().ifPresent(settings::txFrequencyHz);
        hardware.applyTo(settings);
        return Radios.open(radio, settings.build());
    }
}
