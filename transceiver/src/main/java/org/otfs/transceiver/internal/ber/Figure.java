package org.otfs.transceiver.internal.ber;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.ber.campaign.FrameBudget;
import org.otfs.transceiver.internal.ber.campaign.Point;
import org.otfs.transceiver.internal.ber.report.Curve;
import org.otfs.transceiver.internal.ber.report.Report;
import org.otfs.transceiver.internal.text.UserText;

/**
 * A named plot, as {@code figures.json} describes it. Each of its curves is a sweep.
 *
 * @param group the name that draws it together with others
 * @param options of {@code otfs ber}, common to the curves
 * @param quick the frames of a point in the quick setting by data SNR, with "*" for any other; an SNR that has none
 *     cannot be judged quickly, and is left out
 * @param full the same in the full setting
 * @param quickDraws how the quick setting draws its channels; ordinary if not given
 * @param firstQuick the ordinary frames that each point had in the first release's quick setting, if those differ
 * @param variant draws each curve a second time
 */
record Figure(
        String name,
        String group,
        String title,
        String options,
        double target,
        Map<String, Long> quick,
        Map<String, Long> full,
        @Nullable Draws quickDraws,
        @Nullable Long firstQuick,
        @Nullable Variant variant,
        List<FigureCurve> curves) {
    private static final String ANY_SNR = "*";
    private static final Variant AS_IT_IS = new Variant("", "");

    /** One curve: its own options, and the published points as pairs of x and BER. */
    record FigureCurve(String label, String options, List<List<Double>> published) {}

    /** What is added to each curve's label and options. */
    record Variant(String label, String options) {}

    enum Draws {
        ORDINARY,
        WEIGHTED
    }

    /** Where the number of frames comes from. */
    enum FrameSetting {
        QUICK,
        FULL,
        /** The user gave it. */
        GIVEN
    }

    /**
     * What the command line asks of every figure.
     *
     * @param snrsDb the data SNRs to keep, or none to leave that to the figure
     * @param budget is given the frames that the figure has for a point
     */
    record Request(
            FrameSetting setting, Draws draws, List<Double> snrsDb, long seed, LongFunction<FrameBudget> budget) {}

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

    Plan plan(Request request) throws IOException {
        boolean isQuick = request.setting == FrameSetting.QUICK;
        boolean isWeighted = request.draws == Draws.WEIGHTED || (isQuick && quickDraws == Draws.WEIGHTED);
        String common = options + (isWeighted ? " " + PropagationOptions.WEIGHTED : "");
        List<Plan.PlannedCurve> lines = new ArrayList<>();
        Set<Double> skippedSnrsDb = new TreeSet<>();
        String axis = "";
        for (int index = 0; index < curves.size(); index++) {
            FigureCurve curve = curves.get(index);
            List<Curve.Published> published = curve.published.stream()
                    .map(pair -> new Curve.Published(pair.get(0), pair.get(1)))
                    .toList();
            for (Variant form : variant == null ? List.of(AS_IT_IS) : List.of(AS_IT_IS, variant)) {
                Sweep sweep = Sweep.parse(common + " " + curve.options + " " + form.options);
                List<Double> xs = new ArrayList<>();
                List<Point> points = new ArrayList<>();
                for (Sweep.Entry entry : sweep.entries()) {
                    double snrDb = entry.scenario().snrDb();
                    if (request.snrsDb.isEmpty()
                            && isQuick
                            && framesAt(snrDb, quick).isEmpty()) {
                        skippedSnrsDb.add(snrDb);
                    } else if (request.snrsDb.isEmpty() || request.snrsDb.contains(snrDb)) {
                        long frames = framesAt(snrDb, isQuick ? quick : full).orElse(Collections.max(quick.values()));
                        xs.add(entry.x());
                        points.add(new Point(
                                entry.scenario(), entry.options(), request.seed, request.budget.apply(frames)));
                    }
                }
                if (!points.isEmpty()) {
                    Curve.Look look = new Curve.Look(index, form.equals(AS_IT_IS) ? Curve.Mark.DOT : Curve.Mark.SQUARE);
                    lines.add(new Plan.PlannedCurve(curve.label + form.label, look, xs, points, published));
                    axis = sweep.axis();
                }
            }
        }
        if (lines.isEmpty()) {
            throw new IllegalArgumentException(
                    "--snr picks among a figure's points, and " + name + " has none of these");
        }
        Optional<Report.Shortcut> shortcut = isQuick
                ? Optional.of(new Report.Shortcut(
                        List.copyOf(skippedSnrsDb), Collections.min(full.values()), Collections.max(full.values())))
                : Optional.empty();
        return new Plan(name, title, axis, target, lines, shortcut);
    }

    /** Returns the figure as the first release drew it, whose shards a folder may hold. */
    Figure asFirstReleased() {
        Map<String, Long> frames = firstQuick == null ? quick : Map.of(ANY_SNR, firstQuick);
        return new Figure(name, group, title, options, target, frames, full, Draws.ORDINARY, null, null, curves);
    }

    private static Optional<Long> framesAt(double snrDb, Map<String, Long> bySnr) {
        return Optional.ofNullable(bySnr.getOrDefault(UserText.plain(snrDb), bySnr.get(ANY_SNR)));
    }
}
