package org.otfs.transceiver.internal.ber;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.ber.campaign.Campaign;
import org.otfs.transceiver.internal.ber.campaign.FrameBudget;
import org.otfs.transceiver.internal.ber.campaign.Journal;
import org.otfs.transceiver.internal.ber.campaign.Point;
import org.otfs.transceiver.internal.ber.campaign.Result;
import org.otfs.transceiver.internal.ber.campaign.Shard;
import org.otfs.transceiver.internal.ber.report.Curve;
import org.otfs.transceiver.internal.ber.report.Report;
import org.otfs.transceiver.internal.ber.report.ReportFiles;
import org.otfs.transceiver.internal.ber.report.ReportJson;
import org.otfs.transceiver.internal.ber.report.ReportTable;
import org.otfs.transceiver.internal.ber.trial.TrialDump;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.dump.DumpOptions;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code otfs ber}. */
@Command(
        name = "ber",
        description = "Simulate error rates, and draw the paper's figures.",
        modelTransformer = BerCommand.AllUsers.class)
public final class BerCommand implements Callable<Integer> {
    private static final double LONGEST_TURN_SECONDS = 10;
    private static final int TURNS_IN_A_TIMED_RUN = 8;

    /** These say where and how a result is computed, and have no say in what it is. */
    private static final Set<String> INCIDENTAL =
            Set.of("--threads", "--out", "--merge", "--json", "--config", "--dump");

    /** Takes {@code --user} out of the options that the radio commands share with this one: it counts every user. */
    static final class AllUsers implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return command.remove(command.findOption("--user"));
        }
    }

    private final Terminal terminal;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--figure",
            paramLabel = "NAME",
            description = "Draw fig6 to fig14, twc-fig5 or all of them; or the groups comparisons and multi-antenna.")
    private @Nullable String figures;

    @Option(names = "--quick", description = "Draw what a minute or a few can tell of a figure. This is the default.")
    private boolean quick;

    @Option(names = "--full", description = "Draw every point of a figure, from many more frames.")
    private boolean full;

    @Mixin(name = "sweep")
    private Sweep sweep = new Sweep();

    @Mixin
    private StopOptions stop = new StopOptions();

    @Option(names = "--target", paramLabel = "RATE", description = "Say where each curve falls through this rate.")
    private @Nullable Double target;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the channels, bits and noise. Default: 1.")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Write CSV, JSON, PNG and SVG there, and every finished frame, so that the same command"
                    + " resumes. Default for figures: ber-results.")
    private @Nullable Path out;

    @Option(names = "--shard", paramLabel = "I/N", description = "Simulate only the I-th of N parts, from 1.")
    private @Nullable String shard;

    @Option(names = "--merge", description = "Simulate nothing: give the result of the shards in the folder.")
    private boolean merge;

    @Option(names = "--json", description = "Print one JSON object, not a table.")
    private boolean json;

    @Mixin
    private final DumpOptions dumping;

    public BerCommand(Terminal terminal) {
        this.terminal = terminal;
        dumping = new DumpOptions(terminal);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits.within("--threads", threads, 1, 4096);
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
        Path folder = out == null && figures != null ? Path.of("ber-results") : out;
        if (shard != null && merge) {
            throw new IllegalArgumentException("give --shard or --merge, not both");
        }
        if (folder == null && (shard != null || merge)) {
            throw new IllegalArgumentException("--shard and --merge need --out, the folder that the shards share");
        }
        if (dumping.isOn() && (merge || figures != null)) {
            throw new IllegalArgumentException("--dump saves the frames of one sweep: leave out --merge and --figure");
        }
        List<List<Plan>> plans = figures == null ? List.of(List.of(planSweep())) : planFigures(figures);
        double seconds = stop.seconds();
        long startNanos = System.nanoTime();
        List<Report> reports = new ArrayList<>();
        try (Journal journal = folder == null ? Journal.none() : Journal.in(folder);
                TrialDump dump = dumping.isOn() ? openDump(plans.get(0).get(0).points()) : null) {
            if (!journal.otherVersions().isEmpty()) {
                tell("the folder holds frames from otfs " + String.join(" and ", journal.otherVersions())
                        + ", which count if their settings match; use another --out to simulate them again");
            }
            for (List<Plan> choices : plans) {
                Plan plan = storedAmong(choices, journal);
                double secondsLeft = seconds - (System.nanoTime() - startNanos) / 1e9;
                Report report = measure(plan, journal, part, dump, secondsLeft / (plans.size() - reports.size()));
                reports.add(report);
                publish(report, folder);
            }
            if (dump != null) {
                dump.file().close();
                tell("saved " + Words.count(dump.file().frames(), "frame") + " to "
                        + dump.file().name());
            }
        }
        if (json) {
            Json.print(terminal.out(), ReportJson.of(command(figures), reports));
        }
        if (terminal.stopRequested() && !reports.stream().allMatch(Report::isComplete)) {
            throw new IOException(
                    folder == null
                            ? "interrupted; with --out, a run keeps its frames and resumes"
                            : "interrupted; the same command resumes from " + folder);
        }
        return ExitStatus.DONE;
    }

    private Plan planSweep() throws IOException {
        if (quick || full) {
            throw new IllegalArgumentException("--quick and --full need --figure");
        }
        FrameBudget rule = stop.forSweep();
        List<Sweep.Entry> entries = sweep.entries();
        sweep.note().ifPresent(this::tell);
        List<Plan.PlannedCurve> lines = new ArrayList<>();
        entries.stream()
                .collect(Collectors.groupingBy(Sweep.Entry::curve, LinkedHashMap::new, Collectors.toList()))
                .forEach((label, curve) -> lines.add(new Plan.PlannedCurve(
                        label,
                        new Curve.Look(lines.size(), Curve.Mark.DOT),
                        curve.stream().map(Sweep.Entry::x).toList(),
                        curve.stream()
                                .map(entry -> new Point(entry.scenario(), entry.options(), seed, rule))
                                .toList(),
                        List.of())));
        Limits.within("--target", requireNonNullElse(target, 0.0), 0, 1);
        String title =
                ScenarioText.title(entries.stream().map(Sweep.Entry::scenario).toList());
        return new Plan("ber", title, sweep.axis(), requireNonNullElse(target, 0.0), lines, Optional.empty());
    }

    /** Returns each figure's plan and, for a merge, the one by which the first release made its shards. */
    private List<List<Plan>> planFigures(String names) throws IOException {
        if (quick && full) {
            throw new IllegalArgumentException("give --quick or --full, not both");
        }
        CommandSpec sweepSpec = requireNonNull(requireNonNull(spec).mixins().get("sweep"));
        List<Double> snrsDb = List.of();
        Figure.Draws draws = Figure.Draws.ORDINARY;
        for (OptionSpec option : givenOptions()) {
            String name = option.longestName();
            if (name.equals("--snr")) {
                snrsDb = sweep.snrsDb();
            } else if (name.equals(PropagationOptions.WEIGHTED)) {
                draws = Figure.Draws.WEIGHTED;
            } else if (sweepSpec.findOption(name) != null || name.equals("--target")) {
                throw new IllegalArgumentException("a figure sets its own "
                        + name
                        + "; to vary a curve, start from the command that its CSV row gives");
            }
        }
        Figure.FrameSetting usual = full ? Figure.FrameSetting.FULL : Figure.FrameSetting.QUICK;
        Figure.FrameSetting setting = stop.setsFrames() ? Figure.FrameSetting.GIVEN : usual;
        Figure.Request request = new Figure.Request(setting, draws, snrsDb, seed, stop::withFramesUnlessSet);
        List<List<Plan>> plans = new ArrayList<>();
        for (Figure figure : Figure.named(names)) {
            plans.add(
                    merge
                            ? List.of(
                                    figure.plan(request),
                                    figure.asFirstReleased().plan(request))
                            : List.of(figure.plan(request)));
        }
        return plans;
    }

    /** Returns the first plan, unless the journal completes only another and holds no more than that one's points. */
    private Plan storedAmong(List<Plan> choices, Journal journal) throws IOException {
        Plan usual = choices.get(0);
        for (Plan older : choices.subList(1, choices.size())) {
            List<Result> stored = new Campaign(usual.points(), journal, Shard.WHOLE, null).results();
            Set<String> olderPoints =
                    older.points().stream().map(Point::options).collect(Collectors.toSet());
            if (!stored.stream().allMatch(Result::complete)
                    && stored.stream()
                            .filter(result -> result.tally().frames() > 0)
                            .allMatch(result ->
                                    olderPoints.contains(result.point().options()))
                    && new Campaign(older.points(), journal, Shard.WHOLE, null)
                            .results().stream().allMatch(Result::complete)) {
                tell("the folder holds " + usual.name() + " as an earlier release drew it; leave out --merge to"
                        + " simulate what it has gained since");
                return older;
            }
        }
        return usual;
    }

    private TrialDump openDump(List<Point> points) throws IOException {
        return new TrialDump(
                dumping,
                points.stream().map(Point::scenario).toList(),
                points.stream().map(Point::command).toList());
    }

    private Report measure(Plan plan, Journal journal, Shard part, @Nullable TrialDump dump, double seconds)
            throws IOException, InterruptedException {
        Campaign campaign = new Campaign(plan.points(), journal, part, dump);
        if (!merge && !terminal.stopRequested()) {
            long startNanos = System.nanoTime();
            double turnSeconds = Math.min(
                    LONGEST_TURN_SECONDS,
                    seconds / (TURNS_IN_A_TIMED_RUN * plan.points().size()));
            // Turns would let the clock decide the order of a dump's frames.
            long turnNanos =
                    dump != null && Double.isInfinite(seconds) ? Campaign.TO_THE_END : (long) (1e9 * turnSeconds);
            try (ProgressBar bar = new ProgressBar(terminal.err(), plan.name())) {
                campaign.run(threads, turnNanos, (share, frames) -> {
                    double timeShare = (System.nanoTime() - startNanos) / 1e9 / Math.max(seconds, 1e-9);
                    bar.show(Math.min(1, Math.max(share, timeShare)), frames);
                    return timeShare < 1 && !terminal.stopRequested();
                });
            }
        }
        Report report = plan.report(command(figures == null ? null : plan.name()), campaign.results());
        if (merge && !report.isComplete() && Double.isInfinite(seconds)) {
            long lacking = campaign.results().stream()
                    .filter(result -> !result.complete())
                    .count();
            throw new IOException(
                    lacking + " of " + plan.name() + "'s " + plan.points().size() + " points lack frames:"
                            + " run the missing shards with these same options, or leave out --merge to simulate them here");
        }
        return report;
    }

    private void publish(Report report, @Nullable Path folder) throws IOException {
        boolean hasFrames = report.points().stream()
                .anyMatch(point -> point.result().tally().frames() > 0);
        if (shard != null) {
            tell(report.name() + ": these are the counts of shard " + shard + " alone; --merge gives the result");
        }
        if (!json && (hasFrames || !terminal.stopRequested())) {
            ReportTable.print(report, terminal.out());
        }
        // Java cannot start to draw while it shuts down, and half a result should not replace a whole one.
        if (folder != null && shard == null && hasFrames && !terminal.stopRequested()) {
            ReportFiles.write(report, folder);
            tell("wrote " + folder.resolve(report.name()) + ".{csv,json,png,svg}");
        }
    }

    /** Returns the command that gives the same result, for these figures if it draws any. */
    private String command(@Nullable String figureNames) {
        StringBuilder line = new StringBuilder("otfs ber");
        for (OptionSpec option : givenOptions()) {
            String name = option.longestName();
            List<String> values = option.originalStringValues();
            if (name.equals("--figure") && figureNames != null) {
                line.append(" --figure ").append(UserText.shellWord(figureNames));
            } else if (!INCIDENTAL.contains(name)) {
                line.append(' ').append(name);
                if (option.arity().max() > 0) {
                    line.append(' ').append(UserText.shellWord(values.get(values.size() - 1)));
                }
            }
        }
        return line.toString();
    }

    private Set<OptionSpec> givenOptions() {
        return requireNonNull(spec).commandLine().getParseResult().matchedOptionsSet();
    }

    private void tell(String message) {
        terminal.err().println("otfs: " + UserText.printable(message));
    }
}
