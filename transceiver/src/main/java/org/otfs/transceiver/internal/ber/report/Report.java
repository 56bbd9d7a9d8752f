package org.otfs.transceiver.internal.ber.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.otfs.transceiver.internal.ber.report.Curve.Measured;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.text.UserText;

/**
 * The curves of one sweep or figure.
 *
 * @param name the stem of its files
 * @param axis what x is, with its unit
 * @param target an error rate at which to read off each curve's x, or 0 for none
 * @param shortcut is present for a figure in the quick setting
 */
public record Report(
        String name,
        String title,
        String axis,
        String command,
        long seed,
        double target,
        List<Curve> curves,
        Optional<Shortcut> shortcut) {
    /** The data SNRs that the quick setting did not simulate, and the frames that the full one gives a point. */
    public record Shortcut(List<Double> skippedSnrsDb, long fewestFullFrames, long mostFullFrames) {}

    public List<Measured> points() {
        return curves.stream().flatMap(curve -> curve.measured().stream()).toList();
    }

    public boolean isComplete() {
        return points().stream().allMatch(point -> point.result().complete());
    }

    /** A quick plot shows only the points that can be judged, if it has any. Any other plot marks those that cannot. */
    boolean plots(Measured point) {
        return shortcut.isEmpty() || canBeJudged(point) || points().stream().noneMatch(Report::canBeJudged);
    }

    private static boolean canBeJudged(Measured point) {
        return !Rate.of(point.result()).fewErrors();
    }

    boolean hasWeights() {
        return points().stream().anyMatch(point -> point.result().isWeighted());
    }

    /** Says what a quick figure lacks, and what the full setting would add. */
    Optional<String> whatFullAdds() {
        return shortcut.map(quick -> {
            List<String> lacking = new ArrayList<>();
            if (!quick.skippedSnrsDb.isEmpty()) {
                lacking.add("the points at "
                        + quick.skippedSnrsDb.stream().map(UserText::plain).collect(Collectors.joining(", ")) + " dB");
            }
            long unplotted = points().stream().filter(point -> !plots(point)).count();
            if (unplotted > 0) {
                lacking.add(Words.count(unplotted, "point") + " too uncertain to plot");
            }
            return "--full would " + (lacking.isEmpty() ? "" : "add " + String.join(" and ", lacking) + ", and ")
                    + "give each point " + range(quick.fewestFullFrames, quick.mostFullFrames) + " frames"
                    + (hasWeights() ? "; with --weighted too, its bars are narrowest." : ".");
        });
    }

    static String range(long least, long most) {
        return least + (most > least ? " to " + most : "");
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
