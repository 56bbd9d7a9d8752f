package org.otfs.transceiver.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.text.UserText;

/** What a command says at its end, both as a summary and as JSON. */
public final class Results {
    private final ObjectNode json = Json.object();
    private final List<String> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public ObjectNode json() {
        return json;
    }

    /** Adds a line to the summary. */
    public void line(String label, String text) {
        lines.add(Words.format("%-10s%s", label, UserText.printable(text)));
    }

    public void warn(String warning) {
        warnings.add(UserText.printable(warning));
    }

    /** Prints the JSON or the summary as the result. If data takes standard output, the result goes to standard error. */
    public void print(Terminal terminal, boolean asJson, boolean standardOutputIsTaken) throws IOException {
        PrintWriter result = standardOutputIsTaken ? terminal.err() : terminal.out();
        lines.forEach((asJson ? terminal.err() : result)::println);
        warnings.forEach(warning -> terminal.err().println("warning: " + warning));
        if (asJson) {
            warnings.forEach(json.putArray("warnings")::add);
            Json.print(result, json);
        }
    }
}
