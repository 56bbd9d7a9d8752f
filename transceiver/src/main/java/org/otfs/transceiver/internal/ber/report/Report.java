package org.otfs.transceiver.internal.ber.report;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.otfs.transceiver.internal.ber.report.Curve.Measured;

/**
 * The curves of one sweep or figure.
 *
 * @param name the stem of its files
 * @param axis what x is, with its unit
 * @param target an error rate at which to read off each curve's x, or 0 for none
 */
public record Report(
        String name, String title, String axis, String command, long seed, double target, List<Curve> curves) {
    public List<Measured> points() {
        return curves.stream().flatMap(curve -> curve.measured().stream()).toList();
    }

    public boolean isComplete() {
        return points().stream().allMatch(point -> point.result().complete());
    }

    boolean isCoded() {
        return points().get(0).result().point().scenario().mcs().isCoded();
    }

    /** Returns where a curve first falls through the target, on the straight line between two points of a log plot. */
    OptionalDouble crossing(Curve curve) {
        List<Measured> points = curve.measured().stream()
                .sorted(Comparator.comparingDouble(Measured::x))
                .toList();
        for (int i = 1; i < points.size(); i++) {
            double before = Rate.of(points.get(i - 1).result()).value();
            double after = Rate.of(points.get(i).result()).value();
            if (before > target && after <= target && after > 0) {
                double share = Math.log(before / target) / Math.log(before / after);
                double from = points.get(i - 1).x();
                return OptionalDouble.of(from + share * (points.get(i).x() - from));
            }
        }
        return OptionalDouble.empty();
    }
}
