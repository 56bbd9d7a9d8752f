package org.otfs.dsp.internal.detection;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Detector;
import org.otfs.dsp.DetectorFrame;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolDetector;

/** Shows a frame with one antenna to a {@link Detector}. */
public final class DetectorAdapter implements SymbolDetector {
    private final Detector detector;
    private final View view;

    public DetectorAdapter(Detector detector, LayerGroup group) {
        this.detector = detector;
        view = new View(group);
    }

    @Override
    public void detect(Observation frame, ChannelEstimate channel, List<Likelihoods> out) {
        frame.grid(0).copyTo(0, view.received, 0, view.received.length());
        view.noise = frame.noiseVariance() + channel.tapErrorPower();
        view.taps = ChannelViews.of(channel).readTaps();
        view.out = out.get(0);
        detector.detect(view);
    }

    private static final class View implements DetectorFrame {
        private final LayerGroup group;
        private final ComplexBuffer received;
        private DelayDopplerTaps taps = new DelayDopplerTaps(0, 0, PulseShape.RECTANGULAR);
        private Likelihoods out = new Likelihoods(0);
        private double noise;

        View(LayerGroup group) {
            this.group = group;
            received = new ComplexBuffer(group.layout().cells());
        }

        @Override
        public int delayBins() {
            return group.layout().delayBins();
        }

        @Override
        public int dopplerBins() {
            return group.layout().dopplerBins();
        }

        @Override
        public ComplexBuffer received() {
            return received;
        }

        @Override
        public double noiseVariance() {
            return noise;
        }

        @Override
        public int tapCount() {
            return taps.count();
        }

        @Override
        public int tapDelay(int tap) {
            return taps.get(tap).delayBins();
        }

        @Override
        public int tapDoppler(int tap) {
            return taps.get(tap).dopplerBins();
        }

        @Override
        public double tapRe(int tap) {
            return taps.get(tap).re();
        }

        @Override
        public double tapIm(int tap) {
            return taps.get(tap).im();
        }

        @Override
        public int bitsPerSymbol(int cell) {
            return group.bitsPerSymbol(0, cell);
        }

        @Override
        public void setEstimate(int cell, double re, double im, double variance) {
            out.set(cell, re, im, variance);
        }
    }
}
