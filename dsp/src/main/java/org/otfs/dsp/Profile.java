package org.otfs.dsp;

import java.util.Locale;
import org.otfs.dsp.receiver.Recipes;

/**
 * Everything that both ends of a link must agree on. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>A value out of range is refused at once. Whether the guard fits the grid is checked when the profile is used, so
 * that changes can be made in any order.
 */
public final class Profile {
    static final int MAX_DELAY_BINS = 4096;
    static final int MAX_DOPPLER_BINS = 512;
    static final int MAX_CELLS = 1 << 19;

    private static final int AUTOMATIC = -1;
    private static final double EVA_DELAY_SECONDS = 2510e-9;
    private static final double CLOCK_OFFSET = 80e-6;
    private static final int PULSE_TAIL_BINS = 7;
    private static final double OCCUPIED_BANDWIDTHS = 1.25;

    /** The paper's low-latency grid: 128 x 16 at 15 kHz. */
    public static final Profile NARROW = new Profile(new Preset("narrow", 128, 16, 15e3, 12, 2.4e6, ReceiverKind.MP));

    /** The paper's main grid: 512 x 128 at 15 kHz. */
    public static final Profile VEHICULAR =
            new Profile(new Preset("vehicular", 512, 128, 15e3, 36, 10e6, ReceiverKind.EP));

    /** All of a HackRF's bandwidth: 512 x 32 at 30 kHz. */
    public static final Profile WIDE = new Profile(new Preset("wide", 512, 32, 30e3, 52, 20e6, ReceiverKind.EP));

    private record Preset(
            String name, int m, int n, double spacingHz, int guardDelayBins, double rateHz, ReceiverKind receiver) {}

    private final Preset preset;
    private int delayBins;
    private int dopplerBins;
    private double spacingHz;
    private Guard guard = Guard.FULL;
    private int guardDelayBins = AUTOMATIC;
    private double maxDopplerHz = 1900;
    private int pilotDelayBin = AUTOMATIC;
    private int pilotDopplerBin = AUTOMATIC;
    private double pilotPeakDb = 10;
    private double thresholdSigmas = 3;

    private Profile(Preset preset) {
        this.preset = preset;
        delayBins = preset.m;
        dopplerBins = preset.n;
        spacingHz = preset.spacingHz;
    }

    /** Returns {@code narrow}, {@code vehicular} or {@code wide}, named in any letter case. */
    public static Profile named(String name) {
        return switch (name.strip().toLowerCase(Locale.ROOT)) {
            case "narrow" -> NARROW;
            case "vehicular" -> VEHICULAR;
            case "wide" -> WIDE;
            default ->
                throw new IllegalArgumentException("unknown profile '" + name + "': use narrow, vehicular or wide");
        };
    }

    /** Returns the name of the profile that this one started from. */
    public String name() {
        return preset.name;
    }

    /** Returns M, the number of delay bins and of subcarriers. */
    public int delayBins() {
        return delayBins;
    }

    /** Returns N, the number of Doppler bins and of blocks in a frame. */
    public int dopplerBins() {
        return dopplerBins;
    }

    /** Returns the subcarrier spacing. */
    public double spacingHz() {
        return spacingHz;
    }

    /** Returns M times the spacing, which is also the symbol rate. */
    public double bandwidthHz() {
        return delayBins * spacingHz;
    }

    /** Returns the width of the signal with the skirts of its pulse-shaping filter. */
    public double occupiedBandwidthHz() {
        return OCCUPIED_BANDWIDTHS * bandwidthHz();
    }

    /** Returns the lowest sample rate of a radio or file, which is also the usual one. */
    public double lowestRateHz() {
        return bandwidthHz() == preset.m * preset.spacingHz ? preset.rateHz : occupiedBandwidthHz();
    }

    /** Returns the guard scheme. */
    public Guard guard() {
        return guard;
    }

    /** Returns the paper's l-tau. Unless set, it covers EVA's delays, the pulse's tails and 80 ppm of clock drift. */
    public int guardDelayBins() {
        if (guardDelayBins != AUTOMATIC) {
            return guardDelayBins;
        }
        if (delayBins == preset.m && dopplerBins == preset.n && spacingHz == preset.spacingHz) {
            return preset.guardDelayBins;
        }
        int driftBins = (int) Math.round(CLOCK_OFFSET * delayBins * dopplerBins);
        return (int) Math.ceil(EVA_DELAY_SECONDS * bandwidthHz()) + PULSE_TAIL_BINS + 2 * driftBins;
    }

    /** Returns the largest Doppler shift that the link is laid out for. */
    public double maxDopplerHz() {
        return maxDopplerHz;
    }

    /** Returns the paper's k-nu: the largest Doppler shift in bins, rounded up. */
    public int guardDopplerBins() {
        return (int) Math.ceil(maxDopplerHz * dopplerBins / spacingHz - 1e-9);
    }

    /** Tells whether the pilot's place was set. If not, its guard ends the block and it lies in Doppler bin N/2. */
    public boolean hasPilotPlace() {
        return pilotDelayBin != AUTOMATIC;
    }

    /** Returns the pilot's delay bin on a single-antenna link. */
    public int pilotDelayBin() {
        return hasPilotPlace() ? pilotDelayBin : delayBins - 1 - guardDelayBins();
    }

    /** Returns the pilot's Doppler bin. */
    public int pilotDopplerBin() {
        // Mid-grid, the pilot alternates in sign from block to block and so adds nothing at 0 Hz.
        return hasPilotPlace() ? pilotDopplerBin : dopplerBins / 2;
    }

    /** Returns how far the pilot's impulse in each block stands over the mean power of the data. */
    public double pilotPeakDb() {
        return pilotPeakDb;
    }

    /** Returns the threshold of the paper's estimator, in standard deviations of the noise. */
    public double thresholdSigmas() {
        return thresholdSigmas;
    }

    /** Returns the one of the two kinds that goes first on this profile. {@link Recipes#defaultFor} adds its fallback. */
    public ReceiverKind defaultReceiver() {
        return Recipes.EP.suits(new GridLayout(this, Topology.SINGLE)) ? preset.receiver : ReceiverKind.MP;
    }

    /** Sets M and N. */
    public Profile withGrid(int delayBins, int dopplerBins) {
        require("the number of delay bins", delayBins, 8, MAX_DELAY_BINS);
        require("the number of Doppler bins", dopplerBins, 4, MAX_DOPPLER_BINS);
        require("the number of grid cells", (double) delayBins * dopplerBins, 0, MAX_CELLS);
        Profile copy = copy();
        copy.delayBins = delayBins;
        copy.dopplerBins = dopplerBins;
        return copy;
    }

    /** Sets the subcarrier spacing. */
    public Profile withSpacingHz(double hertz) {
        Profile copy = copy();
        copy.spacingHz = require("the spacing in Hz", hertz, 1, 10e6);
        return copy;
    }

    /** Sets the guard scheme. */
    public Profile withGuard(Guard scheme) {
        Profile copy = copy();
        copy.guard = scheme;
        return copy;
    }

    /** Sets l-tau. */
    public Profile withGuardDelayBins(int bins) {
        Profile copy = copy();
        copy.guardDelayBins = (int) require("the guard's number of delay bins", bins, 0, MAX_DELAY_BINS);
        return copy;
    }

    /** Sets the largest Doppler shift, and with it k-nu. */
    public Profile withMaxDopplerHz(double hertz) {
        Profile copy = copy();
        copy.maxDopplerHz = require("the largest Doppler shift in Hz", hertz, 0, 1e6);
        return copy;
    }

    /** Sets the pilot's place. Its guard wraps around the grid's edges. */
    public Profile withPilotAt(int delayBin, int dopplerBin) {
        Profile copy = copy();
        copy.pilotDelayBin = (int) require("the pilot's delay bin", delayBin, 0, MAX_DELAY_BINS);
        copy.pilotDopplerBin = (int) require("the pilot's Doppler bin", dopplerBin, 0, MAX_DOPPLER_BINS);
        return copy;
    }

    /** Sets the pilot's power by its peak. */
    public Profile withPilotPeakDb(double decibels) {
        Profile copy = copy();
        copy.pilotPeakDb = require("the pilot's peak in dB", decibels, -60, 80);
        return copy;
    }

    /** Sets the threshold of the paper's estimator. */
    public Profile withThresholdSigmas(double sigmas) {
        Profile copy = copy();
        copy.thresholdSigmas = require("the threshold in sigmas", sigmas, 0, 1000);
        return copy;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%s (%d x %d, %.6g kHz)", preset.name, delayBins, dopplerBins, spacingHz / 1e3);
    }

    private Profile copy() {
        Profile copy = new Profile(preset);
        copy.delayBins = delayBins;
        copy.dopplerBins = dopplerBins;
        copy.spacingHz = spacingHz;
        copy.guard = guard;
        copy.guardDelayBins = guardDelayBins;
        copy.maxDopplerHz = maxDopplerHz;
        copy.pilotDelayBin = pilotDelayBin;
        copy.pilotDopplerBin = pilotDopplerBin;
        copy.pilotPeakDb = pilotPeakDb;
        copy.thresholdSigmas = thresholdSigmas;
        return copy;
    }

    private static double require(String what, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            String shown =
                    value == Math.rint(value) ? String.format(Locale.ROOT, "%.0f", value) : Double.toString(value);
            throw new IllegalArgumentException(
                    String.format(Locale.ROOT, "%s must be from %.0f to %.0f, not %s", what, lowest, highest, shown));
        }
        return value;
    }
}
