package org.otfs.transceiver.internal.ber;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.otfs.transceiver.internal.ber.campaign.FrameBudget;
import org.otfs.transceiver.internal.ber.campaign.Point;
import org.otfs.transceiver.internal.ber.report.Curve;
import org.otfs.transceiver.internal.text.UserText;

/**
 * A named plot, as {@code figures.json} describes it. Each of its curves is a sweep.
 *
 * @param group the name that draws it together with others
 * @param options of {@code otfs ber}, common to the curves
 * @param quick the frames of each point in the quick setting
 * @param full the same in the full setting by data SNR, with "*" for any other; so all curves meet the same draws
 */
record Figure(
        String name,
        String group,
        String title,
        String options,
        double target,
        long quick,
        Map<String, Long> full,
        List<FigureCurve> curves) {
    /** One curve: its own options, and the published points as pairs of x and BER. */
    record FigureCurve(String label, String options, List<List<Double>> published) {}

    static List<Figure> all() throws IOException {
        try (InputStream in = Objects.requireNonNull(Figure.class.getResourceAsStream("figures.json"))) {
            return new ObjectMapper().readerForListOf(Figure.class).readValue(in);
        }
    }

    /** Takes names of figures and groups, between commas. A bare number means the paper's figure. */
    static List<Figure> named(String names) throws IOException {
        List<Figure> all = all();
        List<Figure> chosen = new ArrayList<>();
        for (String word : names.split(",", -1)) {
            String name = word.strip().toLowerCase(Locale.ROOT).replaceFirst("^(\\d+)$", "fig$1");
            List<Figure> matches = all.stream()
                    .filter(figure -> figure.name.equals(name) || figure.group.equals(name))
                    .toList();
            if (matches.isEmpty()) {
                throw new IllegalArgumentException("unknown figure " + UserText.quoted(word) + ": use "
                        + all.stream().map(Figure::group).distinct().collect(Collectors.joining(", ")) + " or one of "
                        + all.stream().map(Figure::name).collect(Collectors.joining(", ")));
            }
            chosen.addAll(matches);
        }
        return chosen.stream().distinct().toList();
    }

    /**
     * Lists the figure's points at the data SNRs that are wanted.
     *
     * @param budget is given the frames that the setting has for a point
     */
    Plan plan(boolean inFull, DoublePredicate wantsSnr, long seed, LongFunction<FrameBudget> budget)
            throws IOException {
        List<Plan.PlannedCurve> lines = new ArrayList<>();
        String axis = "";
        for (FigureCurve curve : curves) {
            Sweep sweep = Sweep.parse(options + " " + curve.options);
            List<Sweep.Entry> entries = sweep.entries().stream()
                    .filter(entry -> wantsSnr.test(entry.scenario().snrDb()))
                    .toList();
            if (entries.isEmpty()) {
                continue;
            }
            List<Point> points = new ArrayList<>();
            for (Sweep.Entry entry : entries) {
                long frames = inFull ? fullFrames(entry.scenario().snrDb()) : quick;
                points.add(new Point(entry.scenario(), entry.options(), seed, budget.apply(frames)));
            }
            List<Curve.Published> published = curve.published.stream()
                    .map(pair -> new Curve.Published(pair.get(0), pair.get(1)))
                    .toList();
            lines.add(new Plan.PlannedCurve(
                    curve.label, entries.stream().map(Sweep.Entry::x).toList(), points, published));
            axis = sweep.axis();
        }
        if (lines.isEmpty()) {
            throw new IllegalArgumentException(
                    "--snr picks among a figure's points, and " + name + " has none of these");
        }
        return new Plan(name, title, axis, target, lines);
    }

    private long fullFrames(double snrDb) {
        return Objects.requireNonNull(full.getOrDefault(UserText.plain(snrDb), full.get("*")));
    }
}
