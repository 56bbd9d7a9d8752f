package org.otfs.transceiver.internal.ber;

import static java.util.Objects.requireNonNullElse;
import static org.otfs.transceiver.internal.text.UserText.plain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.transceiver.internal.ber.trial.LiveReceiver;
import org.otfs.transceiver.internal.ber.trial.Scenario;
import org.otfs.transceiver.internal.ber.trial.TrialReceiver;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.options.Limits;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Every combination of the swept values. The first option with several runs along x, and the others make curves. */
public final class Sweep {
    private static final int MOST_POINTS = 5000;

    /** One combination, with the curve that it belongs to and its place on it. */
    record Entry(String curve, double x, Scenario scenario, String options) {}

    private record Dimension(String name, String unit, List<Double> values) {}

    @Option(
            names = "--snr",
            paramLabel = "LIST",
            description = "Data SNR in dB. A list is 10,15,18 or FIRST:STEP:LAST. Default: 10,15.")
    private String snr = "10,15";

    @Option(
            names = "--pilot-snr",
            paramLabel = "LIST",
            description = "In dB. Default: 40 with integer Doppler and 50 with fractional.")
    private @Nullable String pilotSnr;

    @Option(
            names = "--pilot-peak",
            paramLabel = "LIST",
            description =
                    "Instead: the pilot's peak over the data's mean power, in dB. Default for smoothed and --receiver: 10.")
    private @Nullable String pilotPeak;

    @Option(names = "--threshold", paramLabel = "LIST", description = "In sigmas of the noise. Default: 3.")
    private String threshold = "3";

    @Option(names = "--speed", paramLabel = "LIST", description = "In km/h. Default: 120.")
    private String speed = "120";

    @Mixin
    private PropagationOptions propagation = new PropagationOptions();

    @Mixin
    private ScenarioOptions link = new ScenarioOptions();

    /** Reads options of {@code otfs ber}, separated by spaces. A later one overrides an earlier. */
    static Sweep parse(String options) {
        Sweep sweep = new Sweep();
        new CommandLine(sweep)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .parseArgs(options.strip().split("\\s+"));
        return sweep;
    }

    List<Entry> entries() throws IOException {
        ChannelModel model = propagation.model();

        List<Dimension> dimensions = dimensions();
        List<TrialReceiver> receivers = link.receivers();
        requireEffect(
                dimensions.get(1), receivers.stream().anyMatch(TrialReceiver::usesThreshold), "--estimator threshold");
        requireEffect(dimensions.get(2), receivers.get(0).needsPilot(), "OTFS and an estimator");
        requireEffect(dimensions.get(3), model.dependsOnSpeed(), "a fading channel, such as eva or tdl-c");
        double count =
                dimensions.stream().mapToDouble(each -> each.values.size()).reduce(receivers.size(), (a, b) -> a * b);
        Limits.within("the number of points in a sweep", count, 1, MOST_POINTS);
        int along = alongX(dimensions);
        List<Entry> entries = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            TrialReceiver receiver = receivers.get((int) (index / (count / receivers.size())));
            double[] values = new double[dimensions.size()];
            StringJoiner curve = new StringJoiner(", ");
            if (receiver instanceof LiveReceiver) {
                curve.add(receiver.description());
            }
            for (int i = 0, rest = index; i < values.length; i++) {
                Dimension dimension = dimensions.get(i);
                values[i] = dimension.values.get(rest % dimension.values.size());
                rest /= dimension.values.size();
                if (i != along && dimension.values.size() > 1) {
                    curve.add(dimension.name + " " + plain(values[i]) + " " + dimension.unit);
                }
            }
            Scenario scenario = scenario(receiver, model, values[0], values[1], values[2], values[3]);
            String pilotOption = (setsPeak() ? "--pilot-peak " : "--pilot-snr ") + plain(values[2]);
            entries.add(
                    new Entry(curve.toString(), values[along], scenario, ScenarioText.options(scenario, pilotOption)));
        }
        return entries;
    }

    /** Returns the name of x, with its unit. */
    String axis() {
        List<Dimension> dimensions = dimensions();
        Dimension along = dimensions.get(alongX(dimensions));
        return along.name + " (" + along.unit + ")";
    }

    List<Double> snrsDb() {
        return dimensions().get(0).values;
    }

    Optional<String> note() {
        return link.note();
    }

    private Scenario scenario(
            TrialReceiver receiver, ChannelModel model, double snrDb, double sigmas, double pilotDb, double speedKmh) {
        Limits.within("--snr", snrDb, -50, 100);
        Scenario scenario = link.scenario(receiver, propagation.at(model, speedKmh), snrDb);
        if (!scenario.receiver().needsPilot()) {
            return scenario;
        }
        Profile profile = scenario.profile();
        double peakDb = setsPeak() ? pilotDb : pilotDb - snrDb - 10 * Math.log10(profile.dopplerBins());
        return scenario.with(profile.withPilotPeakDb(peakDb).withThresholdSigmas(sigmas));
    }

    private List<Dimension> dimensions() {
        if (pilotSnr != null && pilotPeak != null) {
            throw new IllegalArgumentException("give --pilot-snr or --pilot-peak, not both");
        }
        Quantity decibels = new Quantity.Decibels();
        String usualPilotSnr = propagation.hasFractionalDoppler() ? "50" : "40";
        return List.of(
                dimension("data SNR", "dB", "--snr", snr, decibels),
                dimension("threshold", "sigma", "--threshold", threshold, new Quantity.Plain()),
                setsPeak()
                        ? dimension("pilot peak", "dB", "--pilot-peak", requireNonNullElse(pilotPeak, "10"), decibels)
                        : dimension(
                                "pilot SNR",
                                "dB",
                                "--pilot-snr",
                                requireNonNullElse(pilotSnr, usualPilotSnr),
                                decibels),
                dimension("speed", "km/h", "--speed", speed, new Quantity.Speed()));
    }

    private boolean setsPeak() {
        return pilotPeak != null || (pilotSnr == null && link.setsPilotByPeak());
    }

    private static Dimension dimension(String name, String unit, String option, String text, Quantity quantity) {
        return new Dimension(
                name,
                unit,
                Values.list(option, text, quantity).stream().distinct().toList());
    }

    private static void requireEffect(Dimension dimension, boolean hasEffect, String need) {
        if (dimension.values.size() > 1 && !hasEffect) {
            throw new IllegalArgumentException("a sweep over the " + dimension.name + " needs " + need);
        }
    }

    private static int alongX(List<Dimension> dimensions) {
        for (int i = 0; i < dimensions.size(); i++) {
            if (dimensions.get(i).values.size() > 1) {
                return i;
            }
        }
        return 0;
    }
}
