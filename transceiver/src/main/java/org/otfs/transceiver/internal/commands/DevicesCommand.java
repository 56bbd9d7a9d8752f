package org.otfs.transceiver.internal.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.DriverReport;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists radios. */
@Command(name = "devices", description = "List the radios, and say which driver library is missing.")
public final class DevicesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--radio",
            paramLabel = "RADIO",
            description = "Ask one driver only: hackrf, or soapy[:KEY=VALUE,...].")
    private @Nullable String spec;

    @Option(names = "--driver-library", paramLabel = "FILE", description = "The library to load for that driver.")
    private @Nullable Path driverLibrary;

    @Option(names = "--json", description = "Print the results as one JSON object.")
    private boolean json;

    public DevicesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<DriverReport> reports = search();
        if (json) {
            Json.print(terminal.out(), toJson(reports));
        } else {
            reports.forEach(this::print);
        }
        return ExitStatus.DONE;
    }

    private List<DriverReport> search() {
        RadioSettings.Builder settings = RadioSettings.builder();
        if (driverLibrary != null) {
            if (spec == null) {
                throw new IllegalArgumentException("--driver-library needs --radio hackrf or --radio soapy");
            }
            settings.driverLibrary(driverLibrary);
        }
        return spec == null ? Radios.list() : List.of(Radios.list(spec, settings.build()));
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
