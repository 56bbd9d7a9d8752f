package org.otfs.dsp.channel;

import java.util.List;

/** What lies between two simulated radios. As made, it is a perfect cable. Levels in dB are relative to the data. */
public final class ChannelSettings implements Cloneable {
    /** A level that switches its fault off. */
    public static final double OFF_DB = Double.NEGATIVE_INFINITY;

    public long seed = 1;
    public ChannelModel model = ChannelModel.AWGN;
    public double speedKmh;
    public double carrierHz = 4e9;

    /** How long it takes for all reflectors to be drawn anew, one after another; 0 keeps the first draw. */
    public double redrawSeconds = 0.25;

    /** Where a satellite's pass starts; negative before it is overhead. */
    public double secondsFromZenith = -2;

    /** The energy of a data symbol over the noise, at each antenna. */
    public double snrDb = Double.POSITIVE_INFINITY;

    public double carrierOffsetHz;

    /** The offset climbs at this rate for half a second, falls back for half a second, and so on. */
    public double driftHzPerSecond;

    /** Positive if the transmitter's sample clock is the faster one. */
    public double clockOffsetPpm;

    /** The width of the oscillator's line, whose phase walks at random. */
    public double linewidthHz;

    public double dcDb = OFF_DB;

    /** The corner frequency of a high-pass filter in the receiver. */
    public double notchHz;

    public double iqImageDb = OFF_DB;

    /** 0 if the image comes from unequal gains of I and Q, and 90 if from their not being at right angles. */
    public double iqImageDegrees;

    /** How far Q is behind I. */
    public double iqSkewSamples;

    public boolean swapIq;

    /** The magnitude at which the receiver's amplifier limits; infinite for none. */
    public double clipDb = Double.POSITIVE_INFINITY;

    /** The width of the receiver's converter; 0 for none. */
    public int converterBits;

    /** Every second burst is stronger by this much. */
    public double levelSwingDb;

    /** How much of each burst's start is lost. */
    public double damagedStartSeconds;

    public double impulseDb = OFF_DB;
    public double impulsePeriodSeconds = 500e-6;
    public double toneDb = OFF_DB;
    public double toneOffsetHz = 300e3;

    /** Where further tones lie, each as strong as the first. */
    public List<Double> moreToneOffsetsHz = List.of();

    /** The sender's unmodulated carrier, which takes the same paths as its signal and stays on between bursts. */
    public double carrierLeakDb = OFF_DB;

    /** Once in each glitch period, this many samples vanish without notice. */
    public int droppedSamples;

    /** Once in each glitch period, this many samples are delivered twice. */
    public int repeatedSamples;

    /** Once in each glitch period, this many single values vanish. An odd number puts I and Q in each other's place. */
    public int droppedValues;

    public double glitchPeriodSeconds = 0.1;

    /** Uplink users are spread evenly over this range of lateness. */
    public double userTimingSeconds;

    /** Uplink users are spread evenly over this range of carrier offsets, centred on 0. */
    public double userOffsetHz;

    /** Returns the Doppler shift of a path that lies straight ahead. */
    public double maxDopplerHz() {
        return ChannelModel.maxDopplerHz(speedKmh, carrierHz);
    }

    ChannelSettings copy() {
        try {
            return (ChannelSettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
