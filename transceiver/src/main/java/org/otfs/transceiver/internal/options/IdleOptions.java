package org.otfs.transceiver.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.otfs.transceiver.internal.files.Recordings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Names the radio options that were given and cannot act on the kind of radio in use. They are not refused, so that one
 * command line or settings file can serve a board and a recording of it. A file that is read judges its own tuning.
 */
public final class IdleOptions {
    private static final List<String> BOARD_ONLY = List.of(
            "--rx-gain",
            "--tx-gain",
            "--filter",
            "--antenna",
            "--clock-source",
            "--master-clock",
            "--driver-library",
            "--amp",
            "--bias-tee");

    private final String command;
    private final ParseResult parsed;
    private final String radio;
    private final List<String> lines = new ArrayList<>();

    private IdleOptions(CommandSpec spec) {
        command = spec.name();
        parsed = spec.commandLine().getParseResult();
        radio = RadioOptions.withKindInLowerCase(text("--radio").orElse("sim"));
    }

    /** Returns one line for each reason. */
    public static List<String> of(CommandSpec command) {
        IdleOptions options = new IdleOptions(command);
        if (options.radio.startsWith("file:")) {
            options.checkFile();
        } else if (RadioOptions.isHardware(options.radio)) {
            options.checkBoard();
        } else {
            options.checkSocketOrSimulation();
        }
        if (!options.has("--record")) {
            options.name(List.of("--record-format"), "without --record");
        }
        return options.lines;
    }

    private void checkBoard() {
        List<String> idle = new ArrayList<>(command.equals("channel") ? List.of() : List.of("--format"));
        if (!command.equals("link") && !command.equals("loopback")) {
            idle.add(command.equals("rx") ? "--tx-gain" : "--rx-gain");
        } else if (has("--tx-freq") && has("--rx-freq")) {
            name(List.of("--freq"), "beside --tx-freq and --rx-freq");
        }
        name(idle, "on a radio that " + (command.equals("rx") ? "receives" : "transmits"));
    }

    private void checkFile() {
        List<String> idle = new ArrayList<>(BOARD_ONLY);
        if (command.equals("rx")) {
            idle.addAll(List.of("--idle", "--keep-listening"));
        } else {
            idle.add("--ppm-correction");
            if (!Recordings.isSigmf(radio) && !movesChannel()) {
                idle.add("--freq");
            }
        }
        name(idle, "on a file or a pipe");
    }

    private void checkSocketOrSimulation() {
        boolean writesFile = command.equals("channel") && !has("--radio");
        boolean onlySimulates = writesFile || command.equals("loopback");
        if (onlySimulates && !movesChannel()) {
            name(List.of("--freq"), "on a simulated channel where nothing moves");
        }
        if (writesFile) {
            return;
        }
        List<String> idle = new ArrayList<>(BOARD_ONLY);
        idle.addAll(List.of("--tune-offset", "--ppm-correction", "--tx-freq"));
        if (!command.equals("channel") && !text("--format").orElse("").equalsIgnoreCase("cf32")) {
            idle.add("--format");
        }
        // A recording notes the frequency.
        if (!onlySimulates && !has("--record")) {
            idle.addAll(movesChannel() ? List.of("--rx-freq") : List.of("--freq", "--rx-freq"));
        }
        name(idle, radio.equals("sim") ? "on the simulated radio" : "on a ZeroMQ socket");
    }

    /** Tells whether the carrier sets a simulated Doppler shift. The page can add motion at any time. */
    private boolean movesChannel() {
        return has("--speed")
                || (has("--ui") && !command.equals("rx"))
                || text("--channel").orElse("").toLowerCase(Locale.ROOT).matches("leo|hst");
    }

    private void name(List<String> options, String reason) {
        List<String> given = options.stream().filter(this::has).toList();
        if (!given.isEmpty()) {
            lines.add(String.join(", ", given) + (given.size() == 1 ? " has" : " have") + " no effect " + reason);
        }
    }

    private boolean has(String option) {
        return text(option).filter(value -> !value.equalsIgnoreCase("false")).isPresent();
    }

    private Optional<String> text(String option) {
        OptionSpec given = parsed.matchedOption(option);
        if (given == null) {
            return Optional.empty();
        }
        List<String> values = given.originalStringValues();
        return Optional.of(values.isEmpty() ? "" : values.get(values.size() - 1));
    }
}
