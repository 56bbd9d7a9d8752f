package org.otfs.transceiver.internal.dashboard.demo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelPath;

/** Runs the contest of OTFS and OFDM beside the link, on a small share of one core. */
public final class Comparison implements Runnable {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** It rests this many times as long as it worked. */
    private static final int REST_RATIO = 15;

    private static final long LEAST_REST_MILLIS = 50;
    private static final long LONGEST_REST_MILLIS = 2000;

    private record Standing(Conditions conditions, List<Contest.Score> scores, String refusal) {}

    private final Profile profile;
    private final Controls controls;
    private final Supplier<List<ChannelPath>> paths;
    private final BooleanSupplier wanted;
    private volatile @Nullable Standing standing;
    private @Nullable Contest contest;
    private double reachSeconds;

    /** It works only while it is {@code wanted}, on the {@code paths} of the link that the page shows. */
    public Comparison(Profile profile, Controls controls, Supplier<List<ChannelPath>> paths, BooleanSupplier wanted) {
        this.profile = profile;
        this.controls = controls;
        this.paths = paths;
        this.wanted = wanted;
    }

    /** Runs until it is interrupted. */
    @Override
    public void run() {
        try {
            while (true) {
                long before = THREADS.getCurrentThreadCpuTime();
                if (wanted.getAsBoolean()) {
                    runRound();
                }
                long restMillis =
                        REST_RATIO * TimeUnit.NANOSECONDS.toMillis(THREADS.getCurrentThreadCpuTime() - before);
                Thread.sleep(Math.max(LEAST_REST_MILLIS, Math.min(LONGEST_REST_MILLIS, restMillis)));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Adds the counts, unless they are from before the last change of a control. */
    public void describe(ObjectNode state) {
        Standing latest = standing;
        if (latest == null || !latest.conditions.equals(controls.conditions())) {
            return;
        }
        ObjectNode json = state.putObject("comparison").put("refusal", latest.refusal);
        ArrayNode scores = json.putArray("scores");
        for (Contest.Score score : latest.scores) {
            scores.addObject()
                    .put("waveform", score.waveform())
                    .put("knows", score.knows())
                    .put("bits", score.bits())
                    .put("errors", score.errors());
        }
    }

    private void runRound() {
        Conditions conditions = controls.conditions();
        List<ChannelPath> now = paths.get();
        double longestSeconds = Math.max(
                conditions.model().longestDelaySeconds(),
                now.stream().mapToDouble(ChannelPath::delaySeconds).max().orElseThrow());
        try {
            if (contest == null || !contest.conditions.equals(conditions) || longestSeconds != reachSeconds) {
                contest = new Contest(profile, conditions, longestSeconds);
                reachSeconds = longestSeconds;
            }
            contest.run(now);
            standing = new Standing(conditions, contest.scores(), "");
        } catch (IllegalArgumentException e) {
            standing = new Standing(conditions, List.of(), "No comparison on this channel: " + e.getMessage());
        } catch (RuntimeException e) {
            // A user's receiver may fail on these frames alone, which must not end the link.
            standing = new Standing(conditions, List.of(), "No comparison with this receiver: " + e);
        }
    }
}
