package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.nio.ByteOrder;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

final class VectorLdpcKernels extends LdpcKernels {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final boolean IS_LITTLE_ENDIAN = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

    @Override
    public int runFor(int z) {
        // The spare lanes repeat the first ones, so there must be fewer of them than that.
        return LANES > 2 * z ? z : LANES;
    }

    @Override
    public void packSigns(short[] softBits, long[] scratch, byte[] bytes, int at, int count) {
        int whole = IS_LITTLE_ENDIAN ? count - count % (LANES / 8) : 0;
        for (int i = 0; i < 8 * whole; i += LANES) {
            fromArray(S, softBits, i).lanewise(LSHR, 15).reinterpretAsLongs().intoArray(scratch, i / 4);
        }
        for (int i = 0; i < whole; i++) {
            // The product gathers each lane's two bits in the top byte.
            long signs = (scratch[2 * i] << 4) | scratch[2 * i + 1];
            bytes[at + i] = (byte) ((signs * 0x0800_0400_0200_0100L) >>> 56);
        }
        packSignsFrom(whole, softBits, bytes, at, count);
    }

    @Override
    public void updateLayer(
            short[] beliefs,
            short[] oldMessages,
            short[] messages,
            int[][] reads,
            int[] writes,
            int first,
            int end,
            int z,
            int run) {
        if (run != LANES) {
            super.updateLayer(beliefs, oldMessages, messages, reads, writes, first, end, z, run);
            return;
        }
        int lanes = reads.length * run;
        int oldStride = oldMessages == messages ? lanes : 0;
        for (int lane = 0; lane < lanes; lane += LANES) {
            int[] starts = reads[lane / LANES];
            ShortVector least = broadcast(S, LARGEST_MESSAGE);
            ShortVector second = broadcast(S, LARGEST_MESSAGE);
            ShortVector signs = zero(S);
            for (int edge = first; edge < end; edge++) {
                ShortVector incoming =
                        fromArray(S, beliefs, starts[edge]).sub(fromArray(S, oldMessages, edge * oldStride + lane));
                ShortVector size = incoming.abs();
                second = second.min(least.max(size));
                least = least.min(size);
                signs = signs.lanewise(XOR, incoming);
            }
            ShortVector leastSize =
                    least.sub(least.lanewise(ASHR, 3)).sub(OFFSET).max((short) 0);
            // Less an edge's own magnitude, this is the second size for the weakest edge,
            // and at most the least for any other.
            ShortVector raised =
                    second.sub(second.lanewise(ASHR, 3)).sub(OFFSET).add(least);
            for (int edge = first; edge < end; edge++) {
                ShortVector incoming =
                        fromArray(S, beliefs, starts[edge]).sub(fromArray(S, oldMessages, edge * oldStride + lane));
                ShortVector size = raised.sub(incoming.abs()).max(leastSize);
                ShortVector negative = signs.lanewise(XOR, incoming).lanewise(ASHR, 15);
                ShortVector message = size.lanewise(XOR, negative).sub(negative);
                message.intoArray(messages, edge * lanes + lane);
                ShortVector belief = incoming.add(message);
                belief.intoArray(beliefs, writes[edge] + lane);
                if (lane == 0) {
                    belief.intoArray(beliefs, writes[edge] + z);
                }
            }
        }
    }

    @Override
    public boolean layerHolds(short[] beliefs, int[][] reads, int first, int end, int run) {
        if (run != LANES) {
            return super.layerHolds(beliefs, reads, first, end, run);
        }
        for (int[] starts : reads) {
            ShortVector signs = zero(S);
            ShortVector least = broadcast(S, (short) 1);
            for (int edge = first; edge < end; edge++) {
                ShortVector belief = fromArray(S, beliefs, starts[edge]);
                signs = signs.lanewise(XOR, belief);
                least = least.min(belief.abs());
            }
            if (signs.or(least.sub((short) 1)).lt((short) 0).anyTrue()) {
                return false;
            }
        }
        return true;
    }
}
