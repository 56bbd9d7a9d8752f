package org.otfs.transceiver;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.cli.VectorModule;

/** Runs the usual commands on one frame, so that the launcher learns which classes to keep ready. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the name of a file to write a frame to. */
    public static void main(String[] args) {
        VectorModule.load();
        String radio = "file:" + args[0];
        run("--help");
        run("tx", "--radio", radio, "--in", "-");
        run("rx", "--radio", radio, "--json");
        run("loopback", "--unpaced", "--seconds", "1ms", "--channel", "eva", "--mcs", "16qam-1/2");
        System.exit(0);
    }

    private static void run(String... args) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Program.run(Main.class, new Terminal(new ByteArrayInputStream(new byte[1]), nowhere, nowhere), args);
    }
}
