package org.otfs.dsp.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

final class VectorSoftBitKernels extends SoftBitKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> I = IntVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> L = LongVector.SPECIES_PREFERRED;
    private static final int LANES = F.length();
    private static final boolean PACKS = I.length() == LANES && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    @Override
    public void roundPairs(float[] first, float[] second, float gain, int count, int[] pairs) {
        if (!PACKS || count % LANES != 0) {
            super.roundPairs(first, second, gain, count, pairs);
            return;
        }
        FloatVector highest = FloatVector.broadcast(F, LARGEST_SOFT_BIT);
        FloatVector lowest = FloatVector.broadcast(F, -LARGEST_SOFT_BIT);
        for (int i = 0; i < count; i += LANES) {
            FloatVector a = FloatVector.fromArray(F, first, i).mul(gain);
            FloatVector b = FloatVector.fromArray(F, second, i).mul(gain);
            IntVector low = a.blend(highest, highest.lt(a))
                    .blend(lowest, a.lt(lowest))
                    .add(UNIT_STEPS)
                    .reinterpretAsInts();
            IntVector high = b.blend(highest, highest.lt(b))
                    .blend(lowest, b.lt(lowest))
                    .add(UNIT_STEPS)
                    .reinterpretAsInts();
            low.and(0xFFFF).or(high.lanewise(LSHL, 16)).intoArray(pairs, i);
        }
    }

    @Override
    public void joinPairs(int[] first, int[] second, int count, long[] fours, int evenAt, int oddAt) {
        if (!PACKS || count % LANES != 0) {
            super.joinPairs(first, second, count, fours, evenAt, oddAt);
            return;
        }
        for (int i = 0; i < count; i += LANES) {
            LongVector a = IntVector.fromArray(I, first, i).reinterpretAsLongs();
            LongVector b = IntVector.fromArray(I, second, i).reinterpretAsLongs();
            a.and(LOW_HALF).or(b.lanewise(LSHL, 32)).intoArray(fours, evenAt + i / 2);
            a.lanewise(LSHR, 32).or(b.and(~LOW_HALF)).intoArray(fours, oddAt + i / 2);
        }
    }

    @Override
    public void splitPairs(int[] pairs, int count, short[] softBits) {
        int i = 0;
        for (; PACKS && i <= count - LANES; i += LANES) {
            IntVector.fromArray(I, pairs, i).reinterpretAsShorts().intoArray(softBits, 2 * i);
        }
        splitPairsFrom(i, pairs, count, softBits);
    }

    @Override
    public void splitFours(long[] fours, int count, short[] softBits) {
        int i = 0;
        for (; PACKS && i <= count - L.length(); i += L.length()) {
            LongVector.fromArray(L, fours, i).reinterpretAsShorts().intoArray(softBits, 4 * i);
        }
        splitFoursFrom(i, fours, count, softBits);
    }
}
