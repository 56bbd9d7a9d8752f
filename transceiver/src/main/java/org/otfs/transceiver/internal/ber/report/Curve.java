package org.otfs.transceiver.internal.ber.report;

import java.util.List;
import java.util.OptionalDouble;
import org.otfs.transceiver.internal.ber.campaign.Result;

/** One line of a plot, with what a paper gives for it, if anything. */
public record Curve(String label, Look look, List<Measured> measured, List<Published> published) {
    /** Points read from a printed figure lie a little off their round values. */
    private static final double SAME_PLACE = 0.05;

    public enum Mark {
        DOT,
        SQUARE
    }

    /** Curves of one colour, which is counted from 0, share their published points. */
    public record Look(int colour, Mark mark) {}

    public record Measured(double x, Result result) {}

    public record Published(double x, double ber) {}

    OptionalDouble publishedAt(double x) {
        return published.stream()
                .filter(point -> Math.abs(point.x - x) < SAME_PLACE)
                .mapToDouble(Published::ber)
                .findFirst();
    }
}
