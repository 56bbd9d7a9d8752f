package org.otfs.dsp.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.otfs.dsp.ComplexBuffer;

class FilterTest {
    private static final int LENGTH = 6000;

    @Property(seed = "1", tries = 40)
    void resampledToneIsTheToneAtTheNewTimes(
            @ForAll @DoubleRange(min = 0.3, max = 9) double step,
            @ForAll @DoubleRange(min = -0.35, max = 0.35) double share,
            @ForAll @IntRange(min = 1, max = 3000) int block) {
        double width = 1 / Math.max(1, step);
        double cycles = share * width;
        Resampler resampler = new Resampler(Interpolator.lowPass(width, (int) (12 / width)), step, block);
        ComplexBuffer in = new ComplexBuffer(LENGTH);
        Mixer.fillPhasors(1, 0, cycles, in, LENGTH);
        ComplexBuffer out = new ComplexBuffer(resampler.mostOutputs(LENGTH));
        int count = 0;
        for (int at = 0; at < LENGTH; at += block) {
            count += resampler.process(in, at, Math.min(block, LENGTH - at), out, count);
        }

        assertThat(count * step).isGreaterThan(LENGTH - resampler.latency() - step);
        double worst = 0;
        for (int i = 50; i < count; i++) {
            double angle = 2 * Math.PI * cycles * i * step;
            worst = Math.max(worst, Math.hypot(out.re[i] - Math.cos(angle), out.im[i] - Math.sin(angle)));
        }
        assertThat(worst).isLessThan(0.005);
    }

    @Property(seed = "1")
    void rankingAgreesWithSorting(
            @ForAll @Size(min = 1, max = 40) List<@IntRange(max = 9) Integer> values,
            @ForAll @IntRange(max = 39) int rank) {
        Ranking ranking = new Ranking(values.size());
        values.forEach(ranking::add);
        double expected =
                values.stream().sorted(Comparator.reverseOrder()).toList().get(rank % values.size());
        assertThat(ranking.largest(rank % values.size())).isEqualTo(expected);
    }
}
