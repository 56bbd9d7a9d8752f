package org.otfs.dsp.internal.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

class ConstellationTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void hasUnitEnergyAndNeighboursThatDifferInOneBit(int bits) {
        Constellation qam = Constellation.withBits(bits);
        int points = 1 << bits;
        double spacing = Math.sqrt(6.0 / (points - 1));
        double energy = 0;
        int neighbours = 0;
        for (int a = 0; a < points; a++) {
            energy += (qam.re(a) * qam.re(a) + qam.im(a) * qam.im(a)) / points;
            for (int b = 0; b < a; b++) {
                if (Math.hypot(qam.re(a) - qam.re(b), qam.im(a) - qam.im(b)) < 1.01 * spacing) {
                    assertThat(Integer.bitCount(a ^ b)).isEqualTo(1);
                    neighbours++;
                }
            }
        }
        int side = 1 << (bits / 2);
        assertThat(neighbours).isEqualTo(2 * side * (side - 1));
        assertThat(energy).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void sharpEvidenceGivesBackTheLabelAndThePoint(int bits) {
        Constellation qam = Constellation.withBits(bits);
        Likelihoods likelihoods = new Likelihoods(1);
        SymbolMoments moments = new SymbolMoments(1);
        short[] soft = new short[bits];
        for (int label = 0; label < 1 << bits; label++) {
            likelihoods.precision[0] = 1e4f;
            likelihoods.weightedRe[0] = 1e4f * (qam.re(label) + 0.1f);
            likelihoods.weightedIm[0] = 1e4f * (qam.im(label) - 0.1f);
            SoftDemapper demapper = new SoftDemapper(1, new int[1]);
            demapper.take(likelihoods, qam);
            demapper.softBits(0, 1, soft);
            qam.expect(soft, 0, moments, 0);

            assertThat(qam.decide(likelihoods, 0)).isEqualTo(label);
            for (int bit = 0; bit < bits; bit++) {
                assertThat(soft[bit] < 0).isEqualTo((label >> (bits - 1 - bit) & 1) == 1);
            }
            assertThat(moments.mean.re[0]).isCloseTo(qam.re(label), within(1e-5f));
            assertThat(moments.mean.im[0]).isCloseTo(qam.im(label), within(1e-5f));
        }
        qam.expect(new short[bits], 0, moments, 0);
        assertThat(moments.mean.re[0]).isZero();
        assertThat(moments.energy[0]).isCloseTo(1, within(1e-5f));
    }
}
