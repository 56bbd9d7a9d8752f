package org.otfs.transceiver.internal.link;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a link carries. */
public final class TrafficOptions {
    public static final String HEADING = "%nTraffic (any mix):%n";

    @Option(names = "--send", paramLabel = "FILE", arity = "1..*", description = "Files to send.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--receive", paramLabel = "FOLDER", description = "Take files, and store them here.")
    @Nullable
    Path folder;

    @Option(names = "--stay", description = "Go on after the files, and after losing the other station.")
    boolean stay;

    @Option(
            names = "--udp-listen",
            paramLabel = "[HOST:]PORT",
            description = "Datagrams sent here cross the link. The host is loopback if left out.")
    @Nullable
    String udpListen;

    @Option(
            names = "--udp-forward",
            paramLabel = "[HOST:]PORT",
            description = "Where datagrams from the link go (to the last sender).")
    @Nullable
    String udpForward;

    @Option(names = "--tun", paramLabel = "NAME", description = "Carry IP through this Linux TUN device.")
    @Nullable
    String tunName;

    @Option(
            names = "--tun-address",
            paramLabel = "ADDRESS/BITS",
            description = "Give the device this IPv4 address and bring it up.")
    @Nullable
    String tunAddress;

    /** Refuses options that carry nothing, or that lack their partner. */
    public void check() {
        if (tunAddress != null && tunName == null) {
            throw new IllegalArgumentException("--tun-address needs a device, as in --tun otfs0");
        }
        if (!movesFiles() && !carriesUdp() && tunName == null) {
            throw new IllegalArgumentException(
                    "say what the link carries: --send FILE, --receive FOLDER, --udp-listen, --udp-forward or --tun");
        }
    }

    boolean movesFiles() {
        return !files.isEmpty() || folder != null;
    }

    boolean carriesUdp() {
        return udpListen != null || udpForward != null;
    }
}
