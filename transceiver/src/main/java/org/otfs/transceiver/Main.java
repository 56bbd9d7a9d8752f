package org.otfs.transceiver;

import org.otfs.transceiver.internal.bench.BenchCommand;
import org.otfs.transceiver.internal.ber.BerCommand;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Subcommands;
import org.otfs.transceiver.internal.cli.VectorModule;
import org.otfs.transceiver.internal.commands.ChannelCommand;
import org.otfs.transceiver.internal.commands.DevicesCommand;
import org.otfs.transceiver.internal.commands.LinkCommand;
import org.otfs.transceiver.internal.commands.LoopbackCommand;
import org.otfs.transceiver.internal.commands.RxCommand;
import org.otfs.transceiver.internal.commands.TxCommand;
import org.otfs.transceiver.internal.settings.SettingsOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ScopeType;

/** The {@code otfs} program. */
@Command(
        name = "otfs",
        description = "A real-time OTFS software-defined radio.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
@Subcommands({
    // One command a line, in the order of the help.
    LoopbackCommand.class,
    TxCommand.class,
    RxCommand.class,
    LinkCommand.class,
    ChannelCommand.class,
    DevicesCommand.class,
    BenchCommand.class,
    BerCommand.class,
})
public final class Main {
    @Mixin
    @SuppressWarnings("UnusedVariable") // The parser finds it.
    private SettingsOptions settings = new SettingsOptions();

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        if (args.length > 0 && !args[args.length - 1].startsWith("--help")) {
            VectorModule.startLoading();
        }
        Program.runAndExit(new Main(), args);
    }
}
