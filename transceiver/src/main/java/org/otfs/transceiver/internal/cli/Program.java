package org.otfs.transceiver.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.receivers.ReceiverJar;
import org.otfs.transceiver.internal.receivers.python.PythonFailure;
import org.otfs.transceiver.internal.text.UserText;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.IFactory;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command line, turning every failure into one line and an exit status. */
public final class Program {
    private static final long STOP_GRACE_SECONDS = 10;

    static {
        // Or picocli opens every jar in search of Groovy.
        System.setProperty("picocli.disable.closures", "true");
    }

    private Program() {}

    /** Runs on the process's own streams. Ctrl-C lets the command finish, and the exit status is the command's. */
    public static void runAndExit(Object root, String... args) {
        Terminal terminal = Terminal.ofProcess();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopCleanly(terminal, status), "otfs-stop"));
        int result = run(root, terminal, args);
        status.complete(result);
        System.exit(result);
    }

    /** Runs one command of {@code root}, an annotated command or its class, and returns the exit status. */
    public static int run(Object root, Terminal terminal, String... args) {
        CommandLine parser = commandLine(root, terminal, neededBy(args));
        VectorModule.awaitLoading();
        try {
            HelpPage page = List.of(args).contains(HelpPage.WHOLE_FLAG) ? HelpPage.WHOLE : HelpPage.SHORT;
            parser.getSubcommands().values().forEach(page::applyTo);
            String[] words = RepeatedOptions.keepLast(parser, args);
            Arrays.setAll(words, i -> words[i].equals(HelpPage.WHOLE_FLAG) ? "--help" : words[i]);
            for (Object mixin : parser.getMixins().values()) {
                if (mixin instanceof Launcher launcher) {
                    return launcher.launch(parser, () -> commandLine(root, terminal, neededBy(args)), words);
                }
            }
            return parser.execute(words);
        } catch (ParameterException e) {
            return reportWrongOption(terminal, e, args);
        } catch (IOException | IllegalArgumentException | Error e) {
            return report(terminal, e);
        } finally {
            if (parser.getParseResult() != null) {
                parser.getParseResult().asCommandLineList().forEach(command -> closeOptions(command.getCommandSpec()));
            }
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    /** Returns the parser, with the converters and error handling of the program. */
    public static CommandLine commandLine(Object root, Terminal terminal) {
        return commandLine(root, terminal, name -> true);
    }

    /** A settings file may have a table for any command, and a command that follows an option is not easily told. */
    private static Predicate<String> neededBy(String... args) {
        if (args.length == 0 || (args.length == 1 && args[0].startsWith("-"))) {
            return name -> false;
        }
        boolean needsAll = args[0].startsWith("-") || Arrays.stream(args).anyMatch(word -> word.startsWith("--config"));
        return name -> needsAll || name.equals(args[0]);
    }

    /** Builds only the commands that are needed. If none is, each has its line in the help. */
    private static CommandLine commandLine(Object root, Terminal terminal, Predicate<String> isNeeded) {
        CommandLine parser = new CommandLine(root, factory(terminal));
        Subcommands listed = (root instanceof Class<?> type ? type : root.getClass()).getAnnotation(Subcommands.class);
        List<Class<?>> types = listed == null ? List.of() : List.of(listed.value());
        for (Class<?> type : types) {
            if (isNeeded.test(type.getAnnotation(CommandLine.Command.class).name())) {
                parser.addSubcommand(new CommandLine(type, factory(terminal)));
            }
        }
        if (parser.getSubcommands().isEmpty()) {
            types.forEach(type -> addHeading(parser, type.getAnnotation(CommandLine.Command.class)));
        }
        // Given any earlier, the version would be read for each command that inherits it.
        parser.getCommandSpec().versionProvider(new Version());
        for (CommandLine command : parser.getSubcommands().values()) {
            command.getCommandSpec().versionProvider(new Version());
        }
        return parser.setOut(terminal.out())
                .setErr(terminal.err())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(Double.class, new Quantity.Plain())
                .registerConverter(double.class, new Quantity.Plain())
                .registerConverter(Mcs.class, withOwnMessage(Mcs::parse))
                .setExecutionStrategy(parsed -> UnitSlips.execute(parsed, terminal.err()))
                .setParameterExceptionHandler((e, args) -> reportWrongOption(terminal, e, args))
                .setExecutionExceptionHandler((e, command, parsed) -> report(terminal, e));
    }

    private static void addHeading(CommandLine parser, CommandLine.Command command) {
        CommandLine.Model.CommandSpec heading = CommandLine.Model.CommandSpec.create();
        heading.usageMessage().description(command.description());
        parser.addSubcommand(command.name(), heading);
    }

    private static void closeOptions(CommandLine.Model.CommandSpec options) {
        options.mixins().values().forEach(Program::closeOptions);
        if (options.userObject() instanceof OwningOptions owner) {
            owner.close();
        }
    }

    private static <T> ITypeConverter<T> withOwnMessage(ITypeConverter<T> parser) {
        return text -> {
            try {
                return parser.convert(text.strip().toLowerCase(Locale.ROOT));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    private static IFactory factory(Terminal terminal) {
        return new IFactory() {
            @Override
            public <K> K create(Class<K> type) throws Exception {
                try {
                    var constructor = type.getDeclaredConstructor(Terminal.class);
                    constructor.setAccessible(true);
                    return constructor.newInstance(terminal);
                } catch (NoSuchMethodException e) {
                    return CommandLine.defaultFactory().create(type);
                }
            }
        };
    }

    private static int reportWrongOption(Terminal terminal, ParameterException e, String[] args) {
        if (args.length == 0) {
            e.getCommandLine().usage(terminal.err());
            return ExitStatus.WRONG_OPTION;
        }
        String hint = "";
        if (e instanceof UnmatchedArgumentException unmatched) {
            List<String> near = unmatched.getSuggestions();
            hint = near.isEmpty()
                    ? "; see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help"
                    : "; did you mean " + String.join(" or ", near.subList(0, Math.min(3, near.size()))) + "?";
        }
        printLine(terminal, e.getMessage() + hint);
        return ExitStatus.WRONG_OPTION;
    }

    private static int report(Terminal terminal, Throwable failure) {
        LoggerFactory.getLogger(Program.class).debug("the command failed", failure);
        Throwable cause = failure instanceof UncheckedIOException e ? Objects.requireNonNull(e.getCause()) : failure;
        String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        if (cause instanceof PythonFailure python) {
            python.traceback().map(UserText::printable).forEach(terminal.err()::println);
            printLine(terminal, message);
            return ExitStatus.FAILED;
        }
        Optional<String> usersFault = ReceiverJar.blame(cause);
        if (usersFault.isPresent() && !(cause instanceof OutOfMemoryError)) {
            printLine(terminal, usersFault.get() + " (OTFS_LOG=debug shows the whole trace)");
            return ExitStatus.FAILED;
        }
        if (cause instanceof IllegalArgumentException) {
            printLine(terminal, message);
            return ExitStatus.WRONG_OPTION;
        }
        if (cause instanceof IOException) {
            printLine(terminal, message);
        } else if (cause instanceof OutOfMemoryError) {
            printLine(terminal, "out of memory: use a smaller grid or fewer workers, or raise -Xmx in OTFS_JAVA_OPTS");
        } else {
            printLine(terminal, "internal error: " + cause + " (OTFS_LOG=debug shows where)");
        }
        return ExitStatus.FAILED;
    }

    private static void printLine(Terminal terminal, String message) {
        terminal.err().println("otfs: " + UserText.printable(message.replaceAll("\\s*\\R\\s*", " ")));
    }

    private static void stopCleanly(Terminal terminal, CompletableFuture<Integer> status) {
        if (status.isDone() || !terminal.isStopWatched()) {
            return;
        }
        terminal.requestStop();
        try {
            // Only a halt can replace the signal's exit status. The command has closed its radio by then.
            Runtime.getRuntime().halt(awaitStatus(terminal, status));
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            printLine(terminal, "the command did not stop within " + STOP_GRACE_SECONDS + " s");
        }
    }

    private static int awaitStatus(Terminal terminal, CompletableFuture<Integer> status)
            throws InterruptedException, ExecutionException, TimeoutException {
        while (true) {
            try {
                return status.get(STOP_GRACE_SECONDS, TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                if (!terminal.isExitHeld()) {
                    throw e;
                }
                printLine(terminal, "still saving a file");
            }
        }
    }
}
