package org.otfs.transceiver.internal.ber.trial;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.kernel.Triple;

/** Estimates the channel of layers that overlap at a receiver, and detects them together. */
abstract sealed class GroupDetection permits MessagePassingDetection, RefinedDetection {
    final Scenario scenario;
    final GridLayout layout;
    final int[] layers;
    final List<SymbolPrior> priors;
    final TapFinder tapFinder;

    GroupDetection(Scenario scenario, GridLayout layout, int[] layers) {
        this.scenario = scenario;
        this.layout = layout;
        this.layers = layers;
        priors = Arrays.stream(layers)
                .mapToObj(layer -> new SymbolPrior(layout, layer, layout.dataCells(layer)))
                .toList();
        priors.forEach(
                prior -> prior.assume(Constellation.withBits(scenario.mcs().bitsPerSymbol())));
        tapFinder = new TapFinder(scenario, layout);
    }

    static GroupDetection of(Scenario scenario, GridLayout layout, int[] layers) {
        return scenario.receiver().detector() == ReceiverSettings.Detector.MP
                ? new MessagePassingDetection(scenario, layout, layers)
                : new RefinedDetection(scenario, layout, layers);
    }

    /** Returns the number of iterations. */
    abstract int detect(Reception reception);

    abstract Triple evidence(int member);

    /** Returns how many taps the last frame was detected with, or 0 if the detector takes no list of them. */
    abstract int tapCount();

    final int portOf(int member) {
        return layout.topology().portOf(layers[member]);
    }
}
