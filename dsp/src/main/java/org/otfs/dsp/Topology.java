package org.otfs.dsp;

import java.util.Collections;
import java.util.List;

/**
 * Who shares a frame: the paper's section V.
 *
 * <p>A <em>port</em> is a transmit antenna, with its own pilot. A <em>layer</em> is a stream of data, with its own header.
 *
 * @param antennas how many antennas each receiver has
 * @param shares each layer's share of the delay bins, or empty if every layer fills the grid
 */
public record Topology(Kind kind, int layers, int antennas, List<Double> shares) {
    public static final int MAX_ANTENNAS = 4;
    public static final int MAX_USERS = 8;
    public static final Topology SINGLE = mimo(1, 1);

    public enum Kind {
        POINT_TO_POINT,
        UPLINK,
        DOWNLINK
    }

    public Topology {
        shares = List.copyOf(shares);
        boolean users = kind != Kind.POINT_TO_POINT;
        requireCount(users ? "users" : "transmit antennas", layers, users ? MAX_USERS : MAX_ANTENNAS);
        requireCount("receive antennas", antennas, MAX_ANTENNAS);
        if (!shares.isEmpty() && shares.size() != layers) {
            throw new IllegalArgumentException(layers + " users need " + layers + " shares, not " + shares.size());
        }
        if (shares.stream().anyMatch(share -> !(share > 0) || share.isInfinite())) {
            throw new IllegalArgumentException("every share must be a number above 0, not " + shares);
        }
        if (kind == Kind.UPLINK && shares.isEmpty() && antennas < layers) {
            throw new IllegalArgumentException(layers + " users can share the whole grid only with " + layers
                    + " or more base-station antennas (at most " + MAX_ANTENNAS + "), not " + antennas);
        }
    }

    public static Topology mimo(int transmitAntennas, int receiveAntennas) {
        return new Topology(Kind.POINT_TO_POINT, transmitAntennas, receiveAntennas, List.of());
    }

    /** Single-antenna users, each in its own part of the grid. No shares means equal ones. */
    public static Topology uplink(int users, int antennas, List<Double> shares) {
        return new Topology(Kind.UPLINK, users, antennas, orEqual(shares, users));
    }

    /** Single-antenna users who all fill the grid, told apart by the base station's antennas. */
    public static Topology sharedUplink(int users, int antennas) {
        return new Topology(Kind.UPLINK, users, antennas, List.of());
    }

    /** One antenna that sends each user its own part of the grid. No shares means equal ones. */
    public static Topology downlink(int users, int antennas, List<Double> shares) {
        return new Topology(Kind.DOWNLINK, users, antennas, orEqual(shares, users));
    }

    public int ports() {
        return kind == Kind.DOWNLINK ? 1 : layers;
    }

    public int portOf(int layer) {
        return kind == Kind.DOWNLINK ? 0 : layer;
    }

    private static List<Double> orEqual(List<Double> shares, int users) {
        requireCount("users", users, MAX_USERS);
        return shares.isEmpty() ? Collections.nCopies(users, 1.0) : shares;
    }

    private static void requireCount(String what, int count, int most) {
        if (count < 1 || count > most) {
            throw new IllegalArgumentException(
                    "the number of " + what + " must be from 1 to " + most + ", not " + count);
        }
    }
}
