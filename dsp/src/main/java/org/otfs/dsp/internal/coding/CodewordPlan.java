package org.otfs.dsp.internal.coding;

import org.otfs.dsp.Mcs;

/** How a run of symbols is cut into equal codewords. Symbols that are left over carry nothing. */
public record CodewordPlan(Mcs mcs, int count, int codeLength, int symbolsEach) {
    /** With fewer, too little of the short code would be sent. */
    public static final int FEWEST_SYMBOLS = 160;

    public static CodewordPlan of(int symbols, Mcs mcs) {
        int bits = symbols * mcs.bitsPerSymbol();
        // The long code is the stronger one, unless more than a quarter of it would be cut away.
        boolean fillsLong = 4 * bits >= 3 * LdpcCode.LONG_LENGTH * ceilDiv(bits, LdpcCode.LONG_LENGTH);
        int length = fillsLong ? LdpcCode.LONG_LENGTH : LdpcCode.SHORT_LENGTH;
        int count = ceilDiv(bits, length);
        return new CodewordPlan(mcs, count, length, symbols / count);
    }

    public int bytesEach() {
        int rateTwelfths = (int) Math.round(12 * mcs.codeRate());
        return symbolsEach * mcs.bitsPerSymbol() * rateTwelfths / (12 * Byte.SIZE);
    }

    public int bytes() {
        return count * bytesEach();
    }

    /** Makes the codec of one codeword. */
    public SymbolCodec newCodec() {
        LdpcCode code = mcs.isCoded() ? LdpcCode.of(codeLength, mcs.codeRate()) : null;
        return new SymbolCodec(Constellation.withBits(mcs.bitsPerSymbol()), code, bytesEach(), symbolsEach);
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
