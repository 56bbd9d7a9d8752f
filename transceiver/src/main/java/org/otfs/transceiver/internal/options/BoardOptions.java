package org.otfs.transceiver.internal.options;

import org.otfs.radio.RadioSettings;
import picocli.CommandLine.ArgGroup;

/** How a board is set, for a command that has no profile of its own. */
public final class BoardOptions extends TuningOptions {
    @ArgGroup(validate = false)
    private HardwareOptions hardware = new HardwareOptions();

    /** Returns what the options ask of a board, but for the frequency. */
    public RadioSettings.Builder settings() {
        RadioSettings.Builder settings = RadioSettings.builder();
        rateHz().ifPresent(settings::sampleRateHz);
        hardware.applyTo(settings);
        return settings;
    }
}
