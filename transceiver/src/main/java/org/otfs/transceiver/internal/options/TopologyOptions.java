package org.otfs.transceiver.internal.options;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.Option;

/** Several antennas, or several users. */
public final class TopologyOptions {
    public static final String HEADING = "%nAntennas and users (the same at both ends, but for --user):%n";

    @Option(names = "--antennas", paramLabel = "TxR", description = "Transmit by receive antennas, up to 4x4.")
    private String antennas = "1x1";

    @Option(names = "--uplink", paramLabel = "USERS", description = "Users that send to one base station.")
    private @Nullable Integer uplink;

    @Option(names = "--downlink", paramLabel = "USERS", description = "Users that one base station sends to.")
    private @Nullable Integer downlink;

    @Option(
            names = "--shares",
            paramLabel = "A,B,...",
            description = "Each user's share of the grid (equal), or 'all' for uplink users that each fill it.")
    private @Nullable String shares;

    @Option(
            names = "--user",
            paramLabel = "N",
            split = ",",
            description = "The users to send or receive, counted from 1 (all).")
    private int @Nullable [] users;

    public Topology topology() {
        int[] counts = Limits.pair("--antennas", antennas, "2x2");
        if (uplink != null && downlink != null) {
            throw new IllegalArgumentException("give --uplink or --downlink, not both");
        }
        if (uplink != null) {
            requireOneTransmitAntenna(counts);
            return "all".equalsIgnoreCase(shares)
                    ? Topology.sharedUplink(uplink, counts[1])
                    : Topology.uplink(uplink, counts[1], shareList());
        }
        if (downlink != null) {
            requireOneTransmitAntenna(counts);
            return Topology.downlink(downlink, counts[1], shareList());
        }
        if (shares != null || users != null) {
            throw new IllegalArgumentException(
                    (shares != null ? "--shares" : "--user") + " needs --uplink or --downlink");
        }
        return Topology.mimo(counts[0], counts[1]);
    }

    /** Returns the layers that take part, counted from 0, in the order that the user named them. */
    public List<Integer> layers() {
        int layers = topology().layers();
        if (users == null) {
            return IntStream.range(0, layers).boxed().toList();
        }
        if (Arrays.stream(users).distinct().count() < users.length) {
            throw new IllegalArgumentException("--user names a user twice");
        }
        return Arrays.stream(users)
                .mapToObj(user -> Limits.within("--user", user, 1, layers) - 1)
                .toList();
    }

    private static void requireOneTransmitAntenna(int[] counts) {
        if (counts[0] != 1) {
            throw new IllegalArgumentException(
                    "with several users each station sends on one antenna: use --antennas 1x" + counts[1]);
        }
    }

    private List<Double> shareList() {
        if (shares == null) {
            return List.of();
        }
        try {
            return Arrays.stream(shares.split("[,:]", -1)).map(Double::valueOf).toList();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "--shares takes numbers such as 2,1,1, or 'all' on an uplink, not " + UserText.quoted(shares), e);
        }
    }
}
