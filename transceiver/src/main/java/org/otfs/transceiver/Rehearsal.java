package org.otfs.transceiver;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.cli.VectorModule;

/** Runs the usual commands on a frame or two, so that the launcher learns which classes to keep ready. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the name of a folder to write to. */
    public static void main(String[] args) {
        VectorModule.startLoading();
        String sent = args[0] + "/sent.cs8";
        String faded = args[0] + "/faded.cs8";

        // This comes first, since a short job would choose the scalar kernels for all that follow.
        run(terminal(), "loopback", "--unpaced", "--seconds", "1ms", "--channel", "eva", "--mcs", "16qam-1/2");
        Terminal stopped = terminal();
        stopped.requestStop();
        run(stopped, "loopback", "--quiet");
        run(terminal(), "tx", "--radio", "file:" + sent, "--in", "-");
        run(terminal(), "channel", "--in", sent, "--out", faded, "--channel", "eva", "--snr", "30");
        run(terminal(), "rx", "--radio", "file:" + faded, "--out", "-", "--json");
        run(terminal(), "ber", "--grid", "128x16", "--snr", "20", "--frames", "1");
        run(terminal(), "rx", "--help");
        Main.main(new String[] {"--help"});
    }

    private static Terminal terminal() {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return new Terminal(new ByteArrayInputStream(new byte[1]), nowhere, nowhere);
    }

    private static void run(Terminal terminal, String... args) {
        if (Program.run(Main.class, terminal, args) != 0) {
            throw new IllegalStateException("otfs " + String.join(" ", args) + " failed");
        }
    }
}
