package org.otfs.radio.internal.hardware;

import org.otfs.radio.RadioSettings;

/** The arithmetic of rates and offsets that holds for every radio. */
public final class Tuning {
    /** Between the DC spike and the signal's edge: three times the carrier error of two HackRFs at 2.45 GHz. */
    private static final double DC_CLEARANCE_HZ = 300e3;

    /** The share of a converter's rate that its filters leave flat and free of aliases. */
    private static final double USABLE_SHARE = 0.75;

    private Tuning() {}

    /** Returns the rate to ask for, or 0 if the settings name neither a rate nor a bandwidth. */
    public static double wantedRateHz(RadioSettings settings) {
        double lowestHz = settings.signalBandwidthHz().orElse(0);
        double rateHz = settings.sampleRateHz().orElse(lowestHz);
        if (rateHz < lowestHz) {
            throw new IllegalArgumentException("--rate: " + Units.megasamples(rateHz)
                    + " is too low for the signal, which needs " + Units.megasamples(lowestHz));
        }
        return rateHz;
    }

    /** Returns the signal's width; a signal of unknown width is taken to fill the usable band. */
    public static double signalWidthHz(RadioSettings settings, double rateHz) {
        return settings.signalBandwidthHz().orElse(USABLE_SHARE * rateHz);
    }

    /** Returns the oscillator's offset that leaves the DC spike just below the signal, or 0 if there is no room. */
    public static double offsetClearOfDcHz(double signalWidthHz, double converterRateHz) {
        double offsetHz = -(signalWidthHz / 2 + DC_CLEARANCE_HZ);
        return spanHz(signalWidthHz, offsetHz) <= USABLE_SHARE * converterRateHz ? offsetHz : 0;
    }

    /** Returns the width, centred on the oscillator, that holds the whole of a signal tuned aside. */
    public static double spanHz(double signalWidthHz, double offsetHz) {
        return signalWidthHz + 2 * Math.abs(offsetHz);
    }

    /** Refuses an offset that puts part of the signal outside what the converter samples. */
    public static void checkOffset(double signalWidthHz, double offsetHz, double converterRateHz) {
        if (spanHz(signalWidthHz, offsetHz) > converterRateHz) {
            throw new IllegalArgumentException("--tune-offset: at " + Units.megasamples(converterRateHz)
                    + " the signal leaves room for " + Units.megahertz((converterRateHz - signalWidthHz) / 2)
                    + ", not " + Units.megahertz(Math.abs(offsetHz)));
        }
    }

    /** Returns what to ask of a radio whose reference is off, so that it really gives {@code hertz}. */
    public static double corrected(double hertz, RadioSettings settings) {
        return hertz / (1 + settings.ppmCorrection() * 1e-6);
    }
}
