package org.otfs.dsp.internal.frame;

import java.util.Locale;
import org.hipparchus.util.ArithmeticUtils;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.coding.LdpcCode;
import org.otfs.dsp.internal.coding.Prbs;
import org.otfs.dsp.internal.grid.GridLayout;
import org.otfs.dsp.internal.grid.Topology;

/** The sizes and places of everything in a frame, for one layout. Immutable. docs/air-interface.md specifies them. */
public final class FrameFormat {
    public static final int HEADER_SYMBOLS = 168;
    public static final int CHECKSUM_BYTES = 4;

    /** Symbol times of silence at each end of a burst, in which the pulse-shaping filter rings. */
    public static final int RAMP_SYMBOLS = 8;

    /** The most that a sample rate may exceed the bandwidth: the filters grow with the ratio. */
    private static final int MOST_OVERSAMPLING = 256;

    private static final int FEWEST_SYMBOLS = HEADER_SYMBOLS + 160;
    private static final int CELLS_WANTED_PER_USER = 1000;
    private static final int LAYER_SCRAMBLER_STEP = 1021;

    /** How the payload's symbols are cut into equal codewords. */
    record Codewords(int count, int length, int symbolsEach, int bytesEach) {}

    private final GridLayout layout;
    private final Preamble preamble;
    private final int[][] cellOrder;
    private final byte[] scrambler;

    public FrameFormat(GridLayout layout) {
        this.layout = layout;
        preamble = new Preamble(layout);
        cellOrder = new int[layout.topology().layers()][];
        for (int layer = 0; layer < cellOrder.length; layer++) {
            if (layout.dataCells(layer).length < FEWEST_SYMBOLS) {
                throw new IllegalArgumentException("a frame needs " + FEWEST_SYMBOLS
                        + " data cells for each user or antenna" + " and this layout leaves "
                        + layout.dataCells(layer).length + "; use a larger grid or a smaller guard");
            }
            cellOrder[layer] = interleave(layout.dataCells(layer));
        }
        scrambler = Prbs.bytes(layout.cells() + (cellOrder.length + 1) * LAYER_SCRAMBLER_STEP);
    }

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

    public Preamble preamble() {
        return preamble;
    }

    /** Returns the length of the cyclic prefix. It spans the guard, so a pilot at the end of the block is sent N + 1 times. */
    public int prefixSymbols() {
        return layout.guardColumns();
    }

    /** Returns the length of the cyclic prefix and the grid together. */
    public int bodySymbols() {
        return prefixSymbols() + layout.cells();
    }

    /** Returns the length of one burst, which is also the step between frames sent back to back. */
    public int burstSymbols() {
        return preamble.length() + bodySymbols() + 2 * RAMP_SYMBOLS;
    }

    /** Returns the length of one burst at a radio's rate. */
    public int burstSamples(double sampleRateHz) {
        return (int) Math.ceil(burstSymbols() * samplesPerSymbol(sampleRateHz) - 1e-6);
    }

    /** Returns the ratio of a radio's rate to the bandwidth, or refuses the rate. */
    public double samplesPerSymbol(double sampleRateHz) {
        Profile profile = layout.profile();
        double highestHz = MOST_OVERSAMPLING * profile.bandwidthHz();
        // A radio may round the lowest rate down a little.
        if (!(sampleRateHz >= 0.999 * profile.lowestRateHz() && sampleRateHz <= highestHz)) {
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
        Codewords codewords = codewords(layer, mcs);
        return codewords.count * codewords.bytesEach - CHECKSUM_BYTES;
    }

    /** Returns a length that no payload of any MCS exceeds, with its checksum. */
    public int largestBlockBytes(int layer) {
        return payloadCapacity(layer, Mcs.QAM64_UNCODED) + CHECKSUM_BYTES;
    }

    /** Returns a layer's payload rate with full frames back to back. */
    public double netBitsPerSecond(int layer, Mcs mcs) {
        return 8.0 * payloadCapacity(layer, mcs) * layout.profile().bandwidthHz() / burstSymbols();
    }

    /** Returns a layer's cells in the order they are filled, header first. Callers must not change the array. */
    public int[] cellOrder(int layer) {
        return cellOrder[layer];
    }

    Codewords codewords(int layer, Mcs mcs) {
        int symbols = cellOrder[layer].length - HEADER_SYMBOLS;
        int bits = symbols * mcs.bitsPerSymbol();
        // The long code is the stronger one, unless more than a quarter of it would be cut away.
        boolean fillsLong = 4 * bits >= 3 * LdpcCode.LONG_LENGTH * ceilDiv(bits, LdpcCode.LONG_LENGTH);
        int length = fillsLong ? LdpcCode.LONG_LENGTH : LdpcCode.SHORT_LENGTH;
        int count = ceilDiv(bits, length);
        int rateTwelfths = (int) Math.round(12 * mcs.codeRate());
        return new Codewords(
                count, length, symbols / count, symbols / count * mcs.bitsPerSymbol() * rateTwelfths / (12 * 8));
    }

    /** Scrambles or unscrambles a header. */
    void scrambleHeader(int layer, byte[] in, byte[] out) {
        scramble(layer * LAYER_SCRAMBLER_STEP, in, out, HeaderBytes.LENGTH);
    }

    /** Starts at another place in each frame. Equal frames would have equal means, which a receiver takes for DC. */
    void scramblePayload(int layer, FrameHeader header, byte[] in, byte[] out, int count) {
        int shift = (header.sequence & FrameHeader.SEQUENCE_MASK) % LAYER_SCRAMBLER_STEP;
        scramble(layer * LAYER_SCRAMBLER_STEP + HeaderBytes.LENGTH + shift, in, out, count);
    }

    private void scramble(int start, byte[] in, byte[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = (byte) (in[i] ^ scrambler[start + i]);
        }
    }

    /** Steps by about the golden ratio, which spreads any run of symbols evenly over both axes. */
    private static int[] interleave(int[] cells) {
        int step = (int) (cells.length * 618L / 1000);
        while (ArithmeticUtils.gcd(step, cells.length) != 1) {
            step++;
        }
        int[] order = new int[cells.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = cells[(int) ((long) i * step % cells.length)];
        }
        return order;
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
