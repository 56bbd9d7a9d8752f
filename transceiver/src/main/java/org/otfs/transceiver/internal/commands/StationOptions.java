package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.List;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.dashboard.DashboardOptions;
import org.otfs.transceiver.internal.options.ReceiverOptions;
import org.otfs.transceiver.internal.report.Results;
import picocli.CommandLine.Mixin;

/** A run that receives: with which receiver, and who else sees its samples and frames. */
final class StationOptions extends RunOptions {
    @Mixin
    final ReceiverOptions receiver = new ReceiverOptions();

    @Mixin
    final RecordOptions recording = new RecordOptions(this::mayReplace);

    @Mixin
    final DashboardOptions ui = new DashboardOptions();

    StationOptions(Terminal terminal) {
        super(terminal);
    }

    /** Ends the recording, and adds what became of it. */
    @Override
    void print(Results results, List<String> outputs) throws IOException {
        recording.addTo(results);
        super.print(results, outputs);
    }
}
