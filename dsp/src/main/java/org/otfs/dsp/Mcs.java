package org.otfs.dsp;

import java.util.Locale;

/** A modulation and coding scheme. Its text form is the command line's, such as {@code 16qam-3/4}. */
public enum Mcs {
    QPSK_1_2(2, 1, 2),
    QPSK_2_3(2, 2, 3),
    QPSK_3_4(2, 3, 4),
    QPSK_5_6(2, 5, 6),
    QPSK_UNCODED(2, 1, 1),
    QAM16_1_2(4, 1, 2),
    QAM16_2_3(4, 2, 3),
    QAM16_3_4(4, 3, 4),
    QAM16_5_6(4, 5, 6),
    QAM16_UNCODED(4, 1, 1),
    QAM64_1_2(6, 1, 2),
    QAM64_2_3(6, 2, 3),
    QAM64_3_4(6, 3, 4),
    QAM64_5_6(6, 5, 6),
    QAM64_UNCODED(6, 1, 1);

    private final int bitsPerSymbol;
    private final int rateNumerator;
    private final int rateDenominator;

    Mcs(int bitsPerSymbol, int rateNumerator, int rateDenominator) {
        this.bitsPerSymbol = bitsPerSymbol;
        this.rateNumerator = rateNumerator;
        this.rateDenominator = rateDenominator;
    }

    /** Reads the text form, in any letter case. */
    public static Mcs parse(String text) {
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        for (Mcs mcs : values()) {
            if (mcs.toString().equals(wanted)) {
                return mcs;
            }
        }
        throw new IllegalArgumentException(
                "unknown MCS '" + text + "': use qpsk, 16qam or 64qam, a dash, then 1/2, 2/3, 3/4, 5/6 or uncoded");
    }

    /** Returns the coded bits in one symbol: 2, 4 or 6. */
    public int bitsPerSymbol() {
        return bitsPerSymbol;
    }

    /** Returns the share of coded bits that carry data; 1 if uncoded. */
    public double codeRate() {
        return (double) rateNumerator / rateDenominator;
    }

    /** Tells whether an LDPC code protects the data. */
    public boolean isCoded() {
        return rateNumerator < rateDenominator;
    }

    @Override
    public String toString() {
        String modulation = bitsPerSymbol == 2 ? "qpsk" : (1 << bitsPerSymbol) + "qam";
        return modulation + "-" + (isCoded() ? rateNumerator + "/" + rateDenominator : "uncoded");
    }
}
