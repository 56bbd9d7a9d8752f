package org.otfs.transceiver.internal.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.DriverReport;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.transceiver.internal.check.CheckOptions;
import org.otfs.transceiver.internal.check.CheckReport;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.options.BoardOptions;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists radios, or checks one. */
@Command(name = "devices", description = "List the radios, and say which driver library is missing, or check one.")
public final class DevicesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--radio",
            paramLabel = "RADIO",
            description = "The driver to ask or the radio to check: hackrf[:SERIAL], or soapy[:KEY=VALUE,...].")
    private @Nullable String spec;

    @Option(names = "--json", description = "Print the results as one JSON object.")
    private boolean json;

    @Mixin
    private CheckOptions check = new CheckOptions();

    @ArgGroup(validate = false, heading = "%nRadio:%n")
    private BoardOptions board = new BoardOptions();

    public DevicesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (check.isWanted()) {
            CheckReport report = check.run(radioToCheck(), board, terminal::stopRequested);
            report.results().print(terminal, json, /* standardOutputIsTaken= */ false);
            return report.hasFailure() ? ExitStatus.FAILED : ExitStatus.DONE;
        }
        List<DriverReport> reports = search();
        if (json) {
            Json.print(terminal.out(), toJson(reports));
        } else {
            reports.forEach(this::print);
        }
        return ExitStatus.DONE;
    }

    private List<DriverReport> search() {
        RadioSettings settings = board.settings().build();
        if (settings.driverLibrary().isPresent() && spec == null) {
            throw new IllegalArgumentException("--driver-library needs --radio hackrf or --radio soapy");
        }
        return spec == null ? Radios.list() : List.of(Radios.list(spec, settings));
    }

    private String radioToCheck() throws IOException {
        if (spec != null) {
            return spec;
        }
        return search().stream()
                .flatMap(report -> report.radios().stream())
                .map(DriverReport.FoundRadio::spec)
                .findFirst()
                .orElseThrow(() -> new IOException(
                        "no radio was found to check; otfs devices says which driver library is missing"));
    }

    private void print(DriverReport report) {
        terminal.out().println(UserText.printable(report.driver() + ": " + report.status()));
        for (DriverReport.FoundRadio radio : report.radios()) {
            terminal.out().println(UserText.printable("  --radio " + radio.spec() + "  (" + radio.label() + ")"));
        }
        if (report.usable() && report.radios().isEmpty()) {
            terminal.out().println("  no radio found");
        }
    }

    private static ObjectNode toJson(List<DriverReport> reports) {
        ObjectNode result = Json.object();
        ArrayNode drivers = result.putArray("drivers");
        for (DriverReport report : reports) {
            ArrayNode radios = drivers.addObject()
                    .put("driver", report.driver())
                    .put("usable", report.usable())
                    .put("status", report.status())
                    .putArray("radios");
            report.radios()
                    .forEach(radio ->
                            radios.addObject().put("radio", radio.spec()).put("label", radio.label()));
        }
        return result;
    }
}
