package org.otfs.transceiver.internal.ber;

import static org.otfs.transceiver.internal.text.UserText.plain;
import static org.otfs.transceiver.internal.text.UserText.word;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.ber.trial.Propagation;
import org.otfs.transceiver.internal.ber.trial.Scenario;
import org.otfs.transceiver.internal.text.UserText;

/** A scenario in words: as the options that make it, and as a title. */
final class ScenarioText {
    private ScenarioText() {}

    /**
     * Spells out every setting that has an effect, and no other. Equal texts then mean equal frames, in any release that
     * simulates alike, whatever its defaults.
     *
     * @param pilotOption the pilot's power as it was given, by SNR or by peak
     */
    static String options(Scenario scenario, String pilotOption) {
        Profile profile = scenario.profile();
        StringJoiner text = new StringJoiner(" ");
        text.add("--waveform " + word(scenario.waveform()));
        text.add("--grid " + profile.delayBins() + "x" + profile.dopplerBins());
        text.add("--spacing " + plain(profile.spacingHz())).add("--mcs " + scenario.mcs());
        addChannel(scenario.propagation(), text);
        text.add("--guard-delay " + profile.guardDelayBins());
        if (scenario.waveform() == Waveform.OTFS) {
            GridLayout layout = scenario.layout();
            text.add("--pulse " + word(scenario.pulse())).add("--guard " + profile.guard());
            text.add("--pilot " + layout.pilotColumn(0) + "," + layout.pilotRow());
            addTopology(scenario.topology(), text);
        }
        text.add(scenario.receiver().options());
        if (scenario.receiver().usesThreshold()) {
            text.add("--threshold " + plain(profile.thresholdSigmas()));
        }
        if (scenario.receiver().needsPilot()) {
            text.add(pilotOption);
        }
        return text.add("--snr " + plain(scenario.snrDb())).toString();
    }

    static String title(List<Scenario> scenarios) {
        Scenario scenario = scenarios.get(0);
        return String.join(
                ", ",
                scenario.waveform() + " " + scenario.profile().delayBins() + " x "
                        + scenario.profile().dopplerBins(),
                scenario.mcs().toString(),
                UserText.printable(scenario.propagation().model().name()),
                scenarios.stream()
                        .map(each -> each.receiver().description())
                        .distinct()
                        .collect(Collectors.joining(", ")));
    }

    private static void addChannel(Propagation propagation, StringJoiner text) {
        text.add("--channel " + UserText.shellWord(propagation.model().name()));
        propagation.model().delaySpreadSeconds().ifPresent(seconds -> text.add("--delay-spread " + plain(seconds)));
        if (propagation.model().dependsOnSpeed()) {
            text.add("--speed " + plain(propagation.speedKmh())).add("--freq " + plain(propagation.carrierHz()));
        }
        text.add("--doppler " + word(propagation.doppler()));
        text.add("--delay " + word(propagation.delay()));
        if (propagation.power() == Propagation.Power.UNIT) {
            text.add("--unit-power");
        }
        if (propagation.isWeighted()) {
            text.add(PropagationOptions.WEIGHTED);
        }
    }

    private static void addTopology(Topology topology, StringJoiner text) {
        boolean users = topology.kind() != Topology.Kind.POINT_TO_POINT;
        text.add("--antennas " + (users ? 1 : topology.layers()) + "x" + topology.antennas());
        if (users) {
            text.add("--" + word(topology.kind()) + " " + topology.layers());
            String shares = topology.shares().stream().map(UserText::plain).collect(Collectors.joining(","));
            text.add(shares.isEmpty() ? "--shares all" : "--shares " + shares);
        }
    }
}
