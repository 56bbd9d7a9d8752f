package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.pipeline.StageTime;
import org.otfs.transceiver.internal.report.Words;

/** How busy each stage is, and in words what that means for the samples. */
final class LoadView {
    /** A stage this busy is the bottleneck. Under it, a stage that falls behind is not getting the processor. */
    private static final double BUSY = 0.8;

    private static final int LOAD_READINGS = 2;
    private static final int TROUBLE_READINGS = 10;

    private record StageLoad(String name, double load, String advice) {}

    private LoadView() {}

    static void describe(ObjectNode state, List<Reading> readings, SampleSource source, boolean simulated) {
        int newest = readings.size() - 1;
        Reading now = readings.get(newest);
        List<StageLoad> stages = stages(readings.get(Math.max(0, newest - LOAD_READINGS)), now, simulated);
        ObjectNode json = state.putObject("load");
        ArrayNode list = json.putArray("stages");
        stages.forEach(stage -> Json.putMeasured(list.addObject().put("name", stage.name), "share", stage.load));
        StageLoad busiest =
                stages.stream().max(Comparator.comparingDouble(StageLoad::load)).orElseThrow();
        Optional<String> trouble = trouble(readings.get(Math.max(0, newest - TROUBLE_READINGS)), now, busiest, source);
        json.put("trouble", trouble.isPresent());
        json.put("words", trouble.orElseGet(() -> calm(now, source)));
    }

    private static List<StageLoad> stages(Reading earlier, Reading now, boolean simulated) {
        double seconds = Math.max(1e-3, now.secondsSince(earlier));
        List<StageLoad> stages = new ArrayList<>();
        IntStream.range(0, now.sending().size())
                .mapToDouble(
                        i -> now.sending().get(i).loadSince(earlier.sending().get(i), seconds))
                .max()
                .ifPresent(load -> stages.add(new StageLoad("Transmit", load, "use a narrower profile")));
        for (int i = 0; i < now.receiving().size(); i++) {
            StageTime time = now.receiving().get(i);
            double load = time.loadSince(earlier.receiving().get(i), seconds);
            stages.add(
                    switch (time.name()) {
                        case "radio" -> new StageLoad(simulated ? "Channel" : "Radio", load, "use a lower --rate");
                        case "sync" -> new StageLoad("Synchronise", load, "use a lower --rate");
                        case "decode" -> new StageLoad("Decode", load, "try the other receiver, or more --workers");
                        default -> new StageLoad("Deliver", load, "write to a faster disk");
                    });
        }
        return stages;
    }

    private static Optional<String> trouble(Reading earlier, Reading now, StageLoad busiest, SampleSource source) {
        String cause = busiest.load > BUSY
                ? busiest.name + " cannot keep up: " + busiest.advice + "."
                : "The processor is too busy: close other programs.";
        long overruns = now.counts().overruns() - earlier.counts().overruns();
        if (overruns > 0) {
            double lostMillis =
                    1e3 * (now.counts().lostSamples() - earlier.counts().lostSamples()) / source.sampleRateHz();
            String lost = lostMillis > 0 ? Words.format("%.0f ms of signal", lostMillis) : "some signal";
            return Optional.of(Words.count(overruns, "overrun") + ": " + lost + " went unread. " + cause);
        }
        if (now.underruns() > earlier.underruns()) {
            return Optional.of("Underrun: the transmitter was late and left a gap. " + cause);
        }
        if (now.counts().framesShed() > earlier.counts().framesShed()) {
            return Optional.of("Running late: failed frames get no second try. " + cause);
        }
        return Optional.empty();
    }

    private static String calm(Reading now, SampleSource source) {
        if (!source.isLive()) {
            return "The source waits for the receiver, so no sample is lost.";
        }
        long overruns = now.counts().overruns();
        return overruns == 0
                ? "Keeping real time. No overruns: every sample was read."
                : "Keeping real time now. Samples went unread in " + Words.count(overruns, "earlier overrun") + ".";
    }
}
