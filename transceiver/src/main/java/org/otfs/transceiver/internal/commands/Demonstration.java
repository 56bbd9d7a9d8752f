package org.otfs.transceiver.internal.commands;

import java.util.List;
import java.util.Set;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What {@code loopback --ui} opens on. A run that measures, carries or keeps something is left as it was asked for. */
final class Demonstration {
    private static final Set<String> NOT_JUST_WATCHING =
            Set.of("--waveform", "--in", "--out", "--seconds", "--record", "--dump");
    private static final Set<String> LEAVE_THE_SIGNAL_OPEN =
            Set.of("--ui", "--quiet", "--json", "--no-warm-up", "--unpaced", "--workers");

    /** Dense enough for the leakage at a train's speed to defeat OFDM, with SNR to spare for the fades at rest. */
    private static final Mcs MCS = Mcs.QAM64_3_4;

    private static final double SNR_DB = 35;

    /** This draw of EVA has strong paths on both sides in Doppler. With one strong path there would be only a shift. */
    private static final long SEED = 22;

    private final List<String> given;

    Demonstration(CommandSpec command) {
        given = command.commandLine().getParseResult().matchedOptions().stream()
                .map(OptionSpec::longestName)
                .toList();
    }

    /** A run that is only watched alternates the waveforms. If it names no signal at all, it gets the whole scene. */
    void applyTo(SendOptions send, GridLayout layout) {
        if (given.contains("--ui")
                && given.stream().noneMatch(NOT_JUST_WATCHING::contains)
                && WaveformChoice.BOTH.suits(layout)) {
            send.waveforms = WaveformChoice.BOTH;
        }
        if (setsTheScene()) {
            send.mcs = MCS;
        }
    }

    void applyTo(ChannelSettings channel) {
        if (setsTheScene()) {
            channel.model = ChannelModel.EVA;
            channel.snrDb = SNR_DB;
            channel.seed = SEED;
            channel.redrawSeconds = 0;
        }
    }

    private boolean setsTheScene() {
        return given.contains("--ui") && LEAVE_THE_SIGNAL_OPEN.containsAll(given);
    }
}
