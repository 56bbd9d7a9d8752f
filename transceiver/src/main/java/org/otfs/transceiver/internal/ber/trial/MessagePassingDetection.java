package org.otfs.transceiver.internal.ber.trial;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.detection.ConvergenceRule;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.dsp.internal.estimation.TapChannel;
import org.otfs.dsp.internal.kernel.Triple;

/** The paper's detector. As in the paper, it is given the noise variance. */
final class MessagePassingDetection extends GroupDetection {
    private final TapChannel taps;
    private final MessagePassing detector;
    private final ConvergenceRule rule;
    private int tapCount;

    MessagePassingDetection(Scenario scenario, GridLayout layout, int[] layers) {
        super(scenario, layout, layers);
        taps = tapFinder.newList();
        detector = new MessagePassing(
                layout.delayBins(),
                layout.dopplerBins(),
                layout.maxDelay(),
                layout.topology().antennas(),
                priors,
                scenario.receiver().damping());
        rule = new ConvergenceRule(priors);
    }

    @Override
    int detect(Reception reception) {
        int antennas = layout.topology().antennas();
        double leftOut = 0;
        taps.clear();
        tapCount = 0;
        for (int member = 0; member < layers.length; member++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                TapFinder.Found found = tapFinder.append(reception, antenna, portOf(member), taps);
                leftOut += found.powerLeftOut();
                tapCount += found.shifts();
            }
        }
        detector.start(
                reception.grids().toArray(ComplexBuffer[]::new), taps, scenario.noiseVariance() + leftOut / antennas);
        return rule.run(
                detector, scenario.receiver().iterations(), scenario.receiver().patience());
    }

    @Override
    Triple evidence(int member) {
        return rule.evidence(member);
    }

    @Override
    int tapCount() {
        return tapCount;
    }
}
