package org.otfs.transceiver.internal.cli;

import static java.util.Map.entry;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Finds numbers that were probably typed without their unit, such as {@code --freq 915}, in any command. */
final class UnitSlips {
    /** A bare number of a size from {@code least} to under {@code limit} was probably meant to end in the suffix. */
    private record Guess(double least, double limit, String baseUnit, String suffix) {
        static Guess hertz(double least, double limit, String suffix) {
            return new Guess(least, limit, "Hz", suffix);
        }

        static Guess seconds(double least, String suffix) {
            return new Guess(least, Double.POSITIVE_INFINITY, "s", suffix);
        }

        boolean covers(double value) {
            return value != 0 && Math.abs(value) >= least && Math.abs(value) < limit;
        }
    }

    private static final List<Guess> CARRIER = List.of(Guess.hertz(0, 10, "G"), Guess.hertz(10, 10_000, "M"));
    private static final List<Guess> BANDWIDTH = List.of(Guess.hertz(0, 200, "M"), Guess.hertz(200, 8000, "k"));
    private static final List<Guess> PAUSE = List.of(Guess.seconds(10, "ms"));
    private static final List<Guess> PART_OF_FRAME = List.of(Guess.seconds(1, "us"));

    /** The first guess that covers a value counts. */
    private static final Map<String, List<Guess>> GUESSES = Map.ofEntries(
            entry("--freq", CARRIER),
            entry("--channel-freq", CARRIER),
            entry("--tx-freq", CARRIER),
            entry("--rx-freq", CARRIER),
            entry("--rate", BANDWIDTH),
            entry("--filter", BANDWIDTH),
            entry("--master-clock", BANDWIDTH),
            entry("--spacing", List.of(Guess.hertz(0, 1000, "k"))),
            entry("--tune-offset", List.of(Guess.hertz(0, 10, "M"))),
            entry("--redraw", PAUSE),
            entry("--gap", PAUSE),
            entry("--lead", PAUSE),
            entry("--tail", PAUSE),
            entry("--turn", PAUSE),
            entry("--second-delay", PAUSE),
            entry("--glitch-period", PAUSE),
            entry("--drop-bytes-period", PAUSE),
            entry("--damaged-start", PART_OF_FRAME),
            entry("--impulse-period", PART_OF_FRAME),
            entry("--user-timing", PART_OF_FRAME));

    private UnitSlips() {}

    /** Runs the command after its warnings. So low a rate is nearly always refused, so that one waits to join the refusal. */
    static int execute(ParseResult parsed, PrintWriter err) {
        List<String> waiting = new ArrayList<>();
        for (String slip : in(parsed)) {
            if (slip.startsWith("--rate ")) {
                waiting.add(slip);
            } else {
                err.println("warning: " + slip);
            }
        }
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (ExecutionException e) {
            if (waiting.isEmpty() || !(e.getCause() instanceof IllegalArgumentException refusal)) {
                throw e;
            }
            String slip = waiting.remove(0);
            String line = refusal.getMessage() + "; " + slip.substring(0, slip.indexOf('?') + 1);
            throw new ExecutionException(e.getCommandLine(), line, new IllegalArgumentException(line, refusal));
        } finally {
            waiting.forEach(slip -> err.println("warning: " + slip));
        }
    }

    /** Returns one line for each such option. A value that carries a unit is taken at its word. */
    static List<String> in(ParseResult parsed) {
        return Stream.iterate(parsed, command -> command != null, ParseResult::subcommand)
                .flatMap(command -> command.matchedOptionsSet().stream())
                .flatMap(option -> slipIn(option).stream())
                .toList();
    }

    private static Optional<String> slipIn(OptionSpec option) {
        String name = option.longestName();
        List<String> typed = option.originalStringValues();
        if (!GUESSES.containsKey(name) || typed.isEmpty()) {
            return Optional.empty();
        }
        return Quantity.bareNumber(typed.get(typed.size() - 1))
                .flatMap(value -> GUESSES.get(name).stream()
                        .filter(guess -> guess.covers(value))
                        .findFirst()
                        .map(guess -> describe(name, UserText.plain(value), guess)));
    }

    private static String describe(String option, String number, Guess guess) {
        return option + " " + number + " means " + number + " " + guess.baseUnit() + ": did you mean " + number
                + guess.suffix() + "? If not, write " + number + guess.baseUnit();
    }
}
