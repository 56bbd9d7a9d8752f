package org.otfs.transceiver.internal.ber;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.otfs.transceiver.internal.ber.campaign.Point;
import org.otfs.transceiver.internal.ber.campaign.Result;
import org.otfs.transceiver.internal.ber.report.Curve;
import org.otfs.transceiver.internal.ber.report.Report;

/** A {@link Report} before it is measured. */
record Plan(
        String name,
        String title,
        String axis,
        double target,
        List<PlannedCurve> lines,
        Optional<Report.Shortcut> shortcut) {
    record PlannedCurve(
            String label, Curve.Look look, List<Double> xs, List<Point> points, List<Curve.Published> published) {}

    List<Point> points() {
        return lines.stream().flatMap(line -> line.points.stream()).toList();
    }

    /** Takes the results in the order of {@link #points}. */
    Report report(String command, List<Result> results) {
        Iterator<Result> next = results.iterator();
        List<Curve> curves = new ArrayList<>();
        for (PlannedCurve line : lines) {
            List<Curve.Measured> measured = new ArrayList<>();
            line.xs.forEach(x -> measured.add(new Curve.Measured(x, next.next())));
            curves.add(new Curve(line.label, line.look, measured, line.published));
        }
        return new Report(name, title, axis, command, results.get(0).point().seed(), target, curves, shortcut);
    }
}
