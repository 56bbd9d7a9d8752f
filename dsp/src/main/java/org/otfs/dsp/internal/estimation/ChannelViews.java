package org.otfs.dsp.internal.estimation;

import java.util.Arrays;
import java.util.Objects;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.LayerGroup;

/** The chain's channel estimate. It keeps the form that was written, and makes the other when that is first read. */
public final class ChannelViews implements ChannelEstimate {
    private enum Form {
        EMPTY,
        DELAY_DOPPLER,
        OVER_TIME
    }

    private final GridLayout layout;
    private final int mostTaps;
    private final DelayDopplerTaps taps;
    private final TimeVaryingTaps[][] links;
    private final TapConverter converter;
    private Form written = Form.EMPTY;
    private boolean converted;
    private double errorPower;
    private double powerLeftOut;

    /** Takes the most delay-Doppler taps to list for each link. */
    public ChannelViews(LayerGroup group, PulseShape pulses, int mostTaps) {
        layout = group.layout();
        this.mostTaps = mostTaps;
        taps = new DelayDopplerTaps(layout.delayBins(), layout.dopplerBins(), pulses);
        links = new TimeVaryingTaps[group.size()][layout.topology().antennas()];
        for (int member = 0; member < links.length; member++) {
            int layer = group.layer(member);
            Arrays.setAll(links[member], antenna -> new TimeVaryingTaps(layout, layer));
        }
        converter = new TapConverter(layout);
    }

    /** Gives the built-in parts the buffers themselves. Every estimate that a part meets is of this class. */
    public static ChannelViews of(ChannelEstimate estimate) {
        return (ChannelViews) estimate;
    }

    public int mostTaps() {
        return mostTaps;
    }

    public DelayDopplerTaps readTaps() {
        if (written == Form.OVER_TIME && !converted) {
            taps.clear();
            powerLeftOut = 0;
            for (int member = 0; member < links.length; member++) {
                for (int antenna = 0; antenna < links[member].length; antenna++) {
                    powerLeftOut += converter.appendTaps(links[member][antenna], member, antenna, mostTaps, taps);
                }
            }
            converted = true;
        }
        return taps;
    }

    public TimeVaryingTaps readOverTime(int member, int antenna) {
        if (written != Form.OVER_TIME && !converted) {
            clearLinks();
            for (int i = 0; i < taps.count(); i++) {
                DelayDopplerTaps.Shift tap = taps.get(i);
                converter.addOverTime(tap, taps.cyclesPerColumn(tap), links[tap.member()][tap.antenna()]);
            }
            converted = true;
        }
        return links[member][antenna];
    }

    public DelayDopplerTaps writeTaps() {
        write(Form.DELAY_DOPPLER);
        return taps;
    }

    public TimeVaryingTaps writeOverTime(int member, int antenna) {
        if (written == Form.EMPTY) {
            clearLinks();
        }
        write(Form.OVER_TIME);
        return links[member][antenna];
    }

    @Override
    public int tapCount() {
        return readTaps().count();
    }

    @Override
    public Tap tap(int index) {
        return readTaps().get(index);
    }

    @Override
    public void tapGrid(int member, int antenna, ComplexBuffer gains) {
        requireTap(member, antenna, 0);
        gains.clear();
        for (int i = 0; i < tapCount(); i++) {
            Tap tap = tap(i);
            if (tap.member() == member && tap.antenna() == antenna) {
                int at = Math.floorMod(tap.dopplerBins(), layout.dopplerBins()) * (layout.maxDelay() + 1)
                        + tap.delayBins();
                gains.set(at, gains.re[at] + tap.re(), gains.im[at] + tap.im());
            }
        }
    }

    @Override
    public double tapErrorPower() {
        readTaps();
        return errorPower + powerLeftOut / layout.topology().antennas();
    }

    @Override
    public void tapOverTime(int member, int antenna, int delayBins, ComplexBuffer gains) {
        requireTap(member, antenna, delayBins);
        readOverTime(member, antenna).sample(delayBins, gains);
    }

    @Override
    public double errorPower() {
        return errorPower;
    }

    @Override
    public void clear() {
        written = Form.EMPTY;
        converted = false;
        taps.clear();
        errorPower = 0;
        powerLeftOut = 0;
    }

    @Override
    public void addTap(int member, int antenna, int delayBins, int dopplerBins, double re, double im) {
        requireTap(member, antenna, delayBins);
        writeTaps().add(member, antenna, delayBins, dopplerBins, dopplerBins, re, im);
    }

    @Override
    public void setTapOverTime(int member, int antenna, int delayBins, ComplexBuffer gains) {
        requireTap(member, antenna, delayBins);
        writeOverTime(member, antenna).fit(delayBins, gains);
    }

    @Override
    public void setErrorPower(double power) {
        if (power < 0) {
            throw new IllegalArgumentException("an estimate's error power cannot be " + power);
        }
        errorPower = power;
    }

    private void write(Form form) {
        if (written != Form.EMPTY && written != form) {
            throw new IllegalStateException(
                    "an estimate is either delay-Doppler taps or taps over time: clear it first");
        }
        written = form;
        converted = false;
    }

    private void clearLinks() {
        for (TimeVaryingTaps[] member : links) {
            for (TimeVaryingTaps link : member) {
                link.clear();
            }
        }
    }

    private void requireTap(int member, int antenna, int delayBins) {
        Objects.checkIndex(antenna, links[Objects.checkIndex(member, links.length)].length);
        if (delayBins < 0 || delayBins > layout.maxDelay()) {
            throw new IllegalArgumentException(
                    "a tap's delay must be from 0 to " + layout.maxDelay() + " bins, not " + delayBins);
        }
    }
}
