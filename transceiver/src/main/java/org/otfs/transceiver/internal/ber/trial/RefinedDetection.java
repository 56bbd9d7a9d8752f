package org.otfs.transceiver.internal.ber.trial;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.detection.ExpectationPropagation;
import org.otfs.dsp.internal.estimation.BlockChannel;
import org.otfs.dsp.internal.estimation.NoiseProbe;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.estimation.SmoothedEstimator;
import org.otfs.dsp.internal.estimation.TapChannel;
import org.otfs.dsp.internal.kernel.Triple;
import org.otfs.transceiver.internal.ber.trial.ReceiverSettings.Estimator;

/** Expectation propagation, or its first pass alone. With the smoothed estimate it is told nothing, not even the noise. */
final class RefinedDetection extends GroupDetection {
    private final ExpectationPropagation detector;
    private final List<SmoothedEstimator> smoothers;
    private final PilotEchoes echoes;
    private final NoiseProbe noiseProbe;
    private final TapChannel taps;

    RefinedDetection(Scenario scenario, GridLayout layout, int[] layers) {
        super(scenario, layout, layers);
        detector = new ExpectationPropagation(layout, layers, priors);
        smoothers = scenario.receiver().estimator() == Estimator.SMOOTHED
                ? Arrays.stream(layers)
                        .mapToObj(layer -> new SmoothedEstimator(layout, layer))
                        .toList()
                : List.of();
        echoes = new PilotEchoes(layout);
        noiseProbe = new NoiseProbe(layout, echoes);
        taps = tapFinder.newList();
    }

    @Override
    int detect(Reception reception) {
        ComplexBuffer[] bodies = reception.bodies().toArray(ComplexBuffer[]::new);
        double noise = scenario.noiseVariance();
        if (!smoothers.isEmpty()) {
            echoes.read(bodies);
            noise = noiseProbe.measure(echoes);
        }
        for (int member = 0; member < layers.length; member++) {
            for (int antenna = 0; antenna < bodies.length; antenna++) {
                estimate(reception, member, antenna, noise);
            }
        }
        detector.start(bodies, noise);
        int passes = scenario.receiver().iterations();
        for (int pass = 0; pass < passes; pass++) {
            if (pass < passes - scenario.receiver().reestimates()) {
                detector.iterate();
            } else {
                detector.weighConstellations();
                detector.estimateAgain(smoothers);
                detector.iterateFromPosterior();
            }
        }
        return passes;
    }

    @Override
    Triple evidence(int member) {
        return detector.evidence(member);
    }

    @Override
    int tapCount() {
        return 0;
    }

    private void estimate(Reception reception, int member, int antenna, double noise) {
        BlockChannel channel = detector.channel(member, antenna);
        int port = portOf(member);
        taps.clear();
        if (!smoothers.isEmpty()) {
            smoothers.get(member).estimate(echoes, antenna, noise, channel);
        } else if (scenario.hasPilot()) {
            double leftOut = tapFinder.append(reception, antenna, port, taps).powerLeftOut();
            adoptTaps(channel, leftOut + taps.count() * noise / Math.pow(layout.pilotAmplitude(), 2));
        } else if (taps.isRectangular()) {
            reception.truth().get(antenna).get(port).describe(channel);
        } else {
            reception.truth().get(antenna).get(port).addKnownTaps(antenna, port, layout.dopplerBins(), taps);
            adoptTaps(channel, 0);
        }
    }

    /** A shift of k Doppler bins is a gain that turns k times in a frame: steadily, or from block to block if ideal. */
    private void adoptTaps(BlockChannel channel, double errorPower) {
        int n = layout.dopplerBins();
        double blocksPerColumn = taps.isRectangular() ? 1.0 / layout.delayBins() : 0;
        channel.mean.clear();
        channel.slope.clear();
        channel.errorPower = errorPower;
        for (int i = 0; i < taps.count(); i++) {
            TapChannel.Tap tap = taps.get(i);
            double radiansPerBlock = 2 * Math.PI * tap.dopplerShift / n;
            double swing = radiansPerBlock * blocksPerColumn * (channel.columnAt(1) - channel.columnAt(0));
            for (int block = 0; block < n; block++) {
                double angle = radiansPerBlock * (block + blocksPerColumn * channel.columnAt(0));
                double re = tap.re * Math.cos(angle) - tap.im * Math.sin(angle);
                double im = tap.re * Math.sin(angle) + tap.im * Math.cos(angle);
                int at = tap.delayShift * n + block;
                channel.mean.re[at] += (float) (re * Math.cos(swing));
                channel.mean.im[at] += (float) (im * Math.cos(swing));
                channel.slope.re[at] -= (float) (im * Math.sin(swing));
                channel.slope.im[at] += (float) (re * Math.sin(swing));
            }
        }
    }
}
