package org.otfs.dsp;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.otfs.dsp.internal.coding.CodewordPlan;
import org.otfs.dsp.internal.frame.LayerCodes;
import org.otfs.dsp.internal.frame.Preamble;

/** The length, level and capacity of a frame on the air, for one layout. Immutable. */
public final class FrameFormat {

    /** The most that a sample rate may exceed the bandwidth: the filters grow with the ratio. */
    private static final int MOST_OVERSAMPLING = 256;

    private static final int FEWEST_SYMBOLS = LayerCodes.HEADER_SYMBOLS + CodewordPlan.FEWEST_SYMBOLS;
    private static final int CELLS_WANTED_PER_USER = 1000;

    /** Leaves the data's peaks 15 dB on each of I and Q, and 38 dB over the steps of an 8-bit converter. */
    private static final double USUAL_DATA_RMS = 0.25;

    private static final double PILOT_PEAK = 0.85;

    private final GridLayout layout;
    private final List<Map<Mcs, Integer>> capacities = new ArrayList<>();

    /** Refuses a layout that leaves a layer too few cells. */
    public FrameFormat(GridLayout layout) {
        this.layout = layout;
        for (int layer = 0; layer < layout.topology().layers(); layer++) {
            int cells = layout.dataCells(layer).length;
            if (cells < FEWEST_SYMBOLS) {
                throw new IllegalArgumentException("a frame needs " + FEWEST_SYMBOLS
                        + " data cells for each user or antenna and this layout leaves " + cells
                        + "; use a larger grid or a smaller guard");
            }
            Map<Mcs, Integer> bytes = new EnumMap<>(Mcs.class);
            for (Mcs mcs : Mcs.values()) {
                bytes.put(
                        mcs,
                        CodewordPlan.of(cells - LayerCodes.HEADER_SYMBOLS, mcs).bytes() - LayerCodes.CHECKSUM_BYTES);
            }
            capacities.add(bytes);
        }
    }

    /** Returns the format of a link with one antenna at each end. */
    public static FrameFormat of(Profile profile) {
        return new FrameFormat(new GridLayout(profile, Topology.SINGLE));
    }

    /** Returns the profile with N doubled until an average user's part is large beside its header. */
    public static Profile lengthenedForUsers(Profile profile, Topology topology) {
        GridLayout layout = new GridLayout(profile, topology);
        int cells = 0;
        for (int layer = 0; layer < topology.layers(); layer++) {
            cells += layout.dataCells(layer).length;
        }
        if (topology.kind() == Topology.Kind.POINT_TO_POINT || cells >= CELLS_WANTED_PER_USER * topology.layers()) {
            return profile;
        }
        Profile longer =
                profile.withGuardDelayBins(layout.maxDelay()).withGrid(profile.delayBins(), 2 * profile.dopplerBins());
        return lengthenedForUsers(longer, topology);
    }

    public GridLayout layout() {
        return layout;
    }

    /** Returns the level of the data, full scale being 1. A station with several antennas divides it among them. */
    public double dataRms() {
        double pilotPeak = layout.pilotAmplitude() / Math.sqrt(layout.dopplerBins());
        return Math.min(USUAL_DATA_RMS, PILOT_PEAK / pilotPeak);
    }

    /** Returns the length of one burst, which is also the step between frames sent back to back. */
    public int burstSymbols() {
        return Preamble.lengthFor(layout) + layout.bodySymbols() + 2 * Preamble.RAMP_SYMBOLS;
    }

    /** Returns the length of one burst at a radio's rate. */
    public int burstSamples(double sampleRateHz) {
        return (int) Math.ceil(burstSymbols() * samplesPerSymbol(sampleRateHz) - 1e-6);
    }

    /** Returns the ratio of a radio's rate to the bandwidth, or refuses the rate. */
    public double samplesPerSymbol(double sampleRateHz) {
        Profile profile = layout.profile();
        double highestHz = MOST_OVERSAMPLING * profile.bandwidthHz();
        // A radio may give a little less than the lowest rate.
        if (!(sampleRateHz >= 0.988 * profile.lowestRateHz() && sampleRateHz <= highestHz)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "profile %s needs a sample rate from %.4g to %.4g MS/s, not %.4g",
                    profile.name(),
                    profile.lowestRateHz() / 1e6,
                    highestHz / 1e6,
                    sampleRateHz / 1e6));
        }
        return sampleRateHz / profile.bandwidthHz();
    }

    /** Returns the most bytes that one frame carries on a layer. */
    public int payloadCapacity(int layer, Mcs mcs) {
        return Objects.requireNonNull(capacities.get(layer).get(mcs));
    }

    /** Returns the most bytes that one frame of any MCS carries on a layer. */
    public int largestPayloadBytes(int layer) {
        return payloadCapacity(layer, Mcs.QAM64_UNCODED);
    }

    /** Returns a layer's payload rate with full frames back to back. */
    public double netBitsPerSecond(int layer, Mcs mcs) {
        return 8.0 * payloadCapacity(layer, mcs) * layout.profile().bandwidthHz() / burstSymbols();
    }
}
