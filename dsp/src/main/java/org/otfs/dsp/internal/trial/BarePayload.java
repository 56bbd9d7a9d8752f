package org.otfs.dsp.internal.trial;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.Bits;
import org.otfs.dsp.internal.coding.CodewordPlan;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.coding.SoftDemapper;
import org.otfs.dsp.internal.coding.SymbolCodec;
import org.otfs.dsp.internal.frame.Decoder;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * One stream's random bits, coded or not, without a header or a checksum. Nothing says when they are right, so they are
 * decoded once, at the end.
 */
final class BarePayload implements Decoder {
    private static final int LDPC_ITERATIONS = 30;

    private static final long INTERLEAVER_SEED = 1;

    private final Mcs mcs;
    private final Constellation constellation;
    private final int[] cells;
    private final byte[] labels;
    private final @Nullable SymbolCodec codec;
    private final int codewords;
    private final byte[] sent;
    private final byte[] decoded;
    private final SoftDemapper demapper;

    /** Codewords take up to {@code codedCells} of the cells, scattered. The others carry symbols that nobody counts. */
    BarePayload(Mcs mcs, int[] cells, int codedCells, int gridCells) {
        this.mcs = mcs;
        constellation = Constellation.withBits(mcs.bitsPerSymbol());
        this.cells = mcs.isCoded() ? shuffled(cells) : cells;
        labels = new byte[cells.length];
        if (mcs.isCoded()) {
            if (codedCells < CodewordPlan.FEWEST_SYMBOLS) {
                throw new IllegalArgumentException("a coded frame needs " + CodewordPlan.FEWEST_SYMBOLS
                        + " data cells for each stream and this layout leaves " + codedCells + "; use a larger grid");
            }
            CodewordPlan plan = CodewordPlan.of(codedCells, mcs);
            codewords = plan.count();
            codec = plan.newCodec();
            sent = new byte[plan.bytes()];
        } else {
            codewords = 0;
            codec = null;
            sent = new byte[0];
        }
        decoded = new byte[sent.length];
        demapper = new SoftDemapper(gridCells, this.cells);
    }

    @Override
    public int[] cells() {
        return cells;
    }

    @Override
    public Mcs mcs() {
        return mcs;
    }

    int bits() {
        return codec == null ? cells.length * constellation.bitsPerSymbol() : Byte.SIZE * sent.length;
    }

    void write(SplittableRandom random, ComplexBuffer grid) {
        random.nextBytes(labels);
        for (int i = 0; i < cells.length; i++) {
            labels[i] = (byte) (labels[i] & ((1 << constellation.bitsPerSymbol()) - 1));
            grid.set(cells[i], constellation.re(labels[i]), constellation.im(labels[i]));
        }
        random.nextBytes(sent);
        for (int word = 0; codec != null && word < codewords; word++) {
            codec.encode(sent, word * codec.bytes(), cells, word * codec.symbols(), grid);
        }
    }

    int countErrors(Likelihoods likelihoods) {
        int errors = 0;
        if (codec == null) {
            for (int i = 0; i < cells.length; i++) {
                errors += Integer.bitCount(labels[i] ^ constellation.decide(likelihoods, cells[i]));
            }
            return errors;
        }
        demapper.take(likelihoods, constellation);
        for (int word = 0; word < codewords; word++) {
            codec.decode(demapper, word * codec.symbols(), LDPC_ITERATIONS, decoded, word * codec.bytes());
        }
        return Bits.differing(sent, decoded, sent.length);
    }

    private static int[] shuffled(int[] cells) {
        SplittableRandom random = new SplittableRandom(INTERLEAVER_SEED);
        int[] order = new int[cells.length];
        for (int i = 0; i < cells.length; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = cells[i];
        }
        return order;
    }
}
