package org.otfs.dsp.internal.frame;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.util.ArithmeticUtils;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.CodewordPlan;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.coding.LdpcCode;
import org.otfs.dsp.internal.coding.Prbs;
import org.otfs.dsp.internal.coding.SymbolCodec;

/**
 * One layer's interleaver, scrambler and codecs, all made in advance since any frame may name any MCS.
 * docs/air-interface.md specifies them.
 */
public final class LayerCodes {
    public static final int HEADER_SYMBOLS = 168;
    public static final int CHECKSUM_BYTES = 4;
    private static final int SCRAMBLER_STEP = 1021;

    /** A codec and how many codewords of it fill the payload. */
    record Payload(SymbolCodec codec, int codewords) {
        int firstCell(int codeword) {
            return HEADER_SYMBOLS + codeword * codec.symbols();
        }

        int bytes() {
            return codewords * codec.bytes();
        }
    }

    private final SymbolCodec header = new SymbolCodec(
            Constellation.QPSK, LdpcCode.of(LdpcCode.SHORT_LENGTH, 0.5), HeaderBytes.LENGTH, HEADER_SYMBOLS);
    private final Map<Mcs, Payload> payloads = new EnumMap<>(Mcs.class);

    private final byte[] scrambler;
    private final int scramblerStart;

    LayerCodes(GridLayout layout, int layer) {
        int symbols = layout.dataCells(layer).length - HEADER_SYMBOLS;
        for (Mcs mcs : Mcs.values()) {
            CodewordPlan plan = CodewordPlan.of(symbols, mcs);
            payloads.put(mcs, new Payload(plan.newCodec(), plan.count()));
        }
        scramblerStart = layer * SCRAMBLER_STEP;
        scrambler = Prbs.bytes(layout.cells() + (layer + 2) * SCRAMBLER_STEP);
    }

    /**
     * Returns a layer's cells in the order they are filled, header first. A step of about the golden ratio spreads any
     * run of symbols evenly over both axes.
     */
    public static int[] cellOrder(GridLayout layout, int layer) {
        int[] cells = layout.dataCells(layer);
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

    SymbolCodec header() {
        return header;
    }

    Payload payload(Mcs mcs) {
        return Objects.requireNonNull(payloads.get(mcs));
    }

    int mostCodewords() {
        return payloads.values().stream().mapToInt(Payload::codewords).max().orElseThrow();
    }

    /** Scrambles or unscrambles a header. */
    void scrambleHeader(byte[] in, byte[] out) {
        scramble(scramblerStart, in, out, HeaderBytes.LENGTH);
    }

    /** Starts at another place in each frame. Equal frames would have equal means, which a receiver takes for DC. */
    void scramblePayload(FrameHeader header, byte[] in, byte[] out, int count) {
        int shift = (header.sequence & FrameHeader.SEQUENCE_MASK) % SCRAMBLER_STEP;
        scramble(scramblerStart + HeaderBytes.LENGTH + shift, in, out, count);
    }

    private void scramble(int start, byte[] in, byte[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = (byte) (in[i] ^ scrambler[start + i]);
        }
    }
}
