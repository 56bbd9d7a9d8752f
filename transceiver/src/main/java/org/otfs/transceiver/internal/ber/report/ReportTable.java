package org.otfs.transceiver.internal.ber.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.otfs.transceiver.internal.ber.campaign.Result;
import org.otfs.transceiver.internal.ber.campaign.Tally;
import org.otfs.transceiver.internal.cli.Version;
import org.otfs.transceiver.internal.text.UserText;

/** Results for a terminal. */
public final class ReportTable {
    private ReportTable() {}

    public static void print(Report report, PrintWriter out) {
        out.println("# " + report.title());
        out.println("# " + UserText.printable(report.command()));
        out.println("# otfs " + Version.number() + ", seed " + report.seed());
        boolean hasPublished =
                report.curves().stream().anyMatch(curve -> !curve.published().isEmpty());
        String interval = "95% interval of " + (report.isCoded() ? "FER" : "BER");
        row(
                out,
                report.axis(),
                "Eb/N0",
                "frames",
                "bits",
                "errors",
                "BER",
                "bad",
                "FER",
                interval,
                hasPublished ? "paper" : "",
                "");
        for (Curve curve : report.curves()) {
            if (report.curves().size() > 1) {
                out.println(curve.label());
            }
            curve.measured().forEach(point -> printPoint(out, curve, point));
            if (report.target() > 0) {
                OptionalDouble x = report.crossing(curve);
                String where = x.isPresent() ? format("%.2f", x.getAsDouble()) : "no place between these points";
                out.println("  falls through " + rate(report.target()) + " at " + where);
            }
        }
        if (report.points().stream().anyMatch(point -> Rate.of(point.result()).fewErrors())) {
            out.println("* rests on too few errors, or on too few frames with errors");
        }
        if (report.hasWeights()) {
            out.println("# Weighted draws meet deep fades more often and count them for less, so their rates are lower"
                    + " than their counts suggest.");
        }
        report.whatFullAdds().ifPresent(text -> out.println("# " + text));
    }

    private static void printPoint(PrintWriter out, Curve curve, Curve.Measured point) {
        Result result = point.result();
        Tally tally = result.tally();
        Rate rate = Rate.of(result);
        row(
                out,
                UserText.plain(point.x()),
                format("%.2f", result.point().scenario().ebN0Db()),
                tally.frames(),
                tally.bits(),
                tally.bitErrors(),
                rate(tally.ber()),
                tally.frameErrors(),
                rate(tally.fer()),
                rate(rate.interval().low()) + " to " + rate(rate.interval().high()),
                curve.published().isEmpty()
                        ? ""
                        : rate(curve.publishedAt(point.x()).orElse(Double.NaN)),
                (rate.fewErrors() ? "*" : "") + (result.complete() ? "" : " unfinished"));
        List<Tally.Stream> streams = tally.streams();
        for (int i = 0; streams.size() > 1 && i < streams.size(); i++) {
            Tally.Stream stream = streams.get(i);
            String ber = rate((double) stream.bitErrors() / stream.bits());
            String fer = rate((double) stream.frameErrors() / tally.frames());
            row(
                    out,
                    "",
                    "stream",
                    i + 1,
                    stream.bits(),
                    stream.bitErrors(),
                    ber,
                    stream.frameErrors(),
                    fer,
                    "",
                    "",
                    "");
        }
    }

    private static void row(PrintWriter out, Object... cells) {
        out.println(String.format(Locale.ROOT, "%15s %7s %8s %12s %10s %9s %8s %9s  %-20s %9s %s", cells)
                .stripTrailing());
    }

    private static String rate(double value) {
        return Double.isNaN(value) ? "-" : format("%.2e", value);
    }

    private static String format(String form, double value) {
        return String.format(Locale.ROOT, form, value);
    }
}
