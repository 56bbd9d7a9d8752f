package org.otfs.dsp.internal.detection;

import java.util.Objects;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Detector;
import org.otfs.dsp.DetectorFrame;
import org.otfs.dsp.internal.estimation.TapChannel;
import org.otfs.dsp.internal.kernel.Triple;

/** Runs a user's {@link Detector} where message passing would run, once for each start. */
public final class PluggedDetector implements GridDetector, DetectorFrame {
    private final Detector detector;
    private final SymbolPrior prior;
    private final Triple evidence;
    private final ComplexBuffer received;
    private final byte[] bitsPerSymbol;
    private TapChannel channel = new TapChannel(0, 0, true);
    private double noise;

    public PluggedDetector(Detector detector, SymbolPrior prior, int cells) {
        this.detector = detector;
        this.prior = prior;
        evidence = new Triple(cells);
        received = new ComplexBuffer(cells);
        bitsPerSymbol = new byte[cells];
    }

    @Override
    public void start(ComplexBuffer[] grids, TapChannel taps, double noiseVariance) {
        channel = taps;
        noise = noiseVariance;
        grids[0].copyTo(0, received, 0, received.length());
        for (int i = 0; i < prior.cells.length; i++) {
            bitsPerSymbol[prior.cells[i]] = (byte) (i < prior.knownCount ? 2 : prior.constellation.bitsPerSymbol());
        }
        evidence.clear();
        detector.detect(this);
    }

    @Override
    public void iterate() {
        // The user's detector has said all that it will.
    }

    @Override
    public Triple evidence(int member) {
        return evidence;
    }

    @Override
    public int delayBins() {
        return channel.delayBins();
    }

    @Override
    public int dopplerBins() {
        return channel.dopplerBins();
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
        return channel.count();
    }

    @Override
    public int tapDelay(int tap) {
        return tap(tap).delayShift;
    }

    @Override
    public int tapDoppler(int tap) {
        return tap(tap).dopplerShift;
    }

    @Override
    public double tapRe(int tap) {
        return tap(tap).re;
    }

    @Override
    public double tapIm(int tap) {
        return tap(tap).im;
    }

    @Override
    public int bitsPerSymbol(int cell) {
        return bitsPerSymbol[cell];
    }

    @Override
    public void setEstimate(int cell, double re, double im, double variance) {
        if (!(variance > 0)) {
            throw new IllegalArgumentException("an estimate's variance must be above 0, not " + variance);
        }
        evidence.re[cell] = (float) (re / variance);
        evidence.im[cell] = (float) (im / variance);
        evidence.power[cell] = (float) (1 / variance);
    }

    private TapChannel.Tap tap(int index) {
        return channel.get(Objects.checkIndex(index, channel.count()));
    }
}
