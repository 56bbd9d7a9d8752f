package org.otfs.transceiver.internal.ber;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.internal.grid.Topology;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.Option;

/** The antennas and users of a simulation. */
final class TopologyOptions {
    @Option(
            names = "--antennas",
            paramLabel = "TxR",
            description = "Transmit and receive antennas, up to 4x4. With users, T is 1. Default: 1x1.")
    private String antennas = "1x1";

    @Option(names = "--uplink", paramLabel = "USERS", description = "Users who send to one base station.")
    private @Nullable Integer uplink;

    @Option(names = "--downlink", paramLabel = "USERS", description = "Users who listen to one base station.")
    private @Nullable Integer downlink;

    @Option(names = "--shares", paramLabel = "A,B,...", description = "The users' shares of the grid. Default: equal.")
    private @Nullable String shares;

    @Option(
            names = "--shared-grid",
            description = "Every uplink user fills the grid. Needs as many receive antennas as users.")
    private boolean sharedGrid;

    Topology topology() {
        Values.Pair counts = Values.pair("--antennas", antennas, "2x2");
        if (uplink != null && downlink != null) {
            throw new IllegalArgumentException("give --uplink or --downlink, not both");
        }
        if (sharedGrid && (uplink == null || shares != null)) {
            throw new IllegalArgumentException("--shared-grid needs --uplink, and takes no --shares");
        }
        if (counts.first() != 1 && (uplink != null || downlink != null)) {
            throw new IllegalArgumentException(
                    "with users each transmitter has one antenna: use --antennas 1x" + counts.second());
        }
        List<Double> parts = shares == null ? List.of() : Values.list("--shares", shares, new Quantity.Plain());
        if (uplink != null) {
            return sharedGrid
                    ? Topology.sharedUplink(uplink, counts.second())
                    : Topology.uplink(uplink, counts.second(), parts);
        }
        if (downlink != null) {
            return Topology.downlink(downlink, counts.second(), parts);
        }
        if (shares != null) {
            throw new IllegalArgumentException("--shares needs --uplink or --downlink");
        }
        return Topology.mimo(counts.first(), counts.second());
    }
}
