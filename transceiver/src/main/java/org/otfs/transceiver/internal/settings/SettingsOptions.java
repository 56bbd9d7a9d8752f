package org.otfs.transceiver.internal.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Launcher;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IExecutionStrategy;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Gives every command {@code --config} and {@code --print-config}, and adds stored settings to its command line. */
public final class SettingsOptions implements Launcher {
    /** A command line with none of these is spared a second parser. */
    private static final Pattern MAY_HAVE_SETTINGS = Pattern.compile("^--(print-)?config|(?i)\\.sigmf");

    private static final Set<String> OUTPUTS = Set.of("--out", "--log", "--paths", "--dump");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "A TOML file of options. Flags take precedence.")
    private @Nullable Path file;

    @Option(
            names = "--print-config",
            scope = ScopeType.INHERIT,
            description = "Print the settings in force as such a file, and run nothing.")
    private boolean printOnly;

    @Override
    public int launch(CommandLine parser, Supplier<CommandLine> spareParsers, String... args) throws IOException {
        if (Arrays.stream(args).noneMatch(MAY_HAVE_SETTINGS.asPredicate())) {
            return parser.execute(args);
        }
        CommandLine firstLook = requiringNothing(spareParsers.get());
        ParseResult flags = firstLook.parseArgs(args);
        ParseResult command = flags.subcommand();
        if (command == null || asksForHelp(flags) || asksForHelp(command)) {
            return parser.execute(args);
        }
        SettingsOptions asked = (SettingsOptions) firstLook.getMixins().values().stream()
                .filter(SettingsOptions.class::isInstance)
                .findFirst()
                .orElseThrow();
        String name = command.commandSpec().name();
        SettingsFile stored = asked.file == null ? null : SettingsFile.read(asked.file, Vocabulary.of(parser));
        Map<String, Setting> table = stored == null ? Map.of() : stored.tableOf(name);
        Settings settings = new Settings(command, stored == null ? Map.of() : stored.settingsFor(name), table);
        RealRadioRule.check(settings, table);
        settings.warnings().forEach(line -> parser.getErr().println("warning: " + UserText.printable(line)));
        locateErrors(parser, settings);
        if (asked.printOnly) {
            printInsteadOfRunning(parser, settings);
        } else if (asked.file != null) {
            protect(asked.file, parser);
        }
        return parser.execute(
                Stream.concat(Arrays.stream(args), settings.words().stream()).toArray(String[]::new));
    }

    private static boolean asksForHelp(ParseResult flags) {
        return flags.isUsageHelpRequested() || flags.isVersionHelpRequested();
    }

    /** A required option may be in the file. */
    private static CommandLine requiringNothing(CommandLine program) {
        for (CommandLine subcommand : program.getSubcommands().values()) {
            CommandSpec command = subcommand.getCommandSpec();
            for (OptionSpec option : List.copyOf(command.options())) {
                if (option.required() && option.group() == null) {
                    command.remove(option);
                    command.addOption(option.toBuilder().required(false).build());
                }
            }
        }
        return program;
    }

    private static void protect(Path settingsFile, CommandLine parser) {
        IExecutionStrategy run = parser.getExecutionStrategy();
        parser.setExecutionStrategy(parsed -> {
            List<String> outputs = parsed.subcommand().matchedOptionsSet().stream()
                    .filter(option -> OUTPUTS.contains(option.longestName()))
                    .flatMap(option -> option.originalStringValues().stream())
                    .toList();
            try {
                for (String output : outputs) {
                    FileNames.requireDistinct(List.of(settingsFile.toString()), List.of(output));
                }
            } catch (IOException | IllegalArgumentException e) {
                throw new CommandLine.ExecutionException(parser, messageOf(e), e);
            }
            return run.execute(parsed);
        });
    }

    private static void printInsteadOfRunning(CommandLine parser, Settings settings) {
        requiringNothing(parser).setExecutionStrategy(parsed -> {
            try {
                SettingsPrinter.print(settings, parser.getOut());
            } catch (IllegalArgumentException e) {
                throw new ParameterException(parser, e.getMessage(), e);
            }
            if (parser.getOut().checkError()) {
                throw new CommandLine.ExecutionException(
                        parser, "", new IOException("cannot write the settings to standard output"));
            }
            return ExitStatus.DONE;
        });
    }

    private static void locateErrors(CommandLine parser, Settings settings) {
        IParameterExceptionHandler wrongOption = parser.getParameterExceptionHandler();
        IExecutionExceptionHandler failure = parser.getExecutionExceptionHandler();
        parser.setParameterExceptionHandler((e, args) -> wrongOption.handleParseException(
                new ParameterException(e.getCommandLine(), settings.locate(messageOf(e)), e), args));
        parser.setExecutionExceptionHandler((e, command, parsed) -> failure.handleExecutionException(
                e instanceof IllegalArgumentException
                        ? new IllegalArgumentException(settings.locate(messageOf(e)), e)
                        : e,
                command,
                parsed));
    }

    private static String messageOf(Exception e) {
        return Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
}
