package org.otfs.dsp.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;

/** A path of gain h and q Doppler bins gives the sample sent at time t the gain h exp(j 2 pi q t / MN). */
class ChannelViewsTest {
    private static final GridLayout LAYOUT = new GridLayout(Profile.NARROW, Topology.mimo(2, 2));
    private static final int CELLS = LAYOUT.cells();

    private final ChannelEstimate channel = new ChannelViews(new WholeGroup(LAYOUT), PulseShape.RECTANGULAR, 2);
    private final ComplexBuffer gains = new ComplexBuffer(CELLS);

    @Test
    void aTapIsReadAsAGainThatTurnsOnItsOwnLinkAlone() {
        channel.addTap(1, 0, 3, -2, 0.6, 0.8);

        channel.tapOverTime(1, 0, 3, gains);
        ComplexBuffer expected = turning(-2, 0.6, 0.8);
        for (int at : LAYOUT.dataCells(1)) {
            assertThat(gains.re[at]).isCloseTo(expected.re[at], within(0.03f));
            assertThat(gains.im[at]).isCloseTo(expected.im[at], within(0.03f));
        }
        channel.tapOverTime(0, 1, 3, gains);
        assertThat(gains.re).containsOnly(0);
    }

    @Test
    void gainsThatTurnAreReadAsTheStrongestTapsAndTheRestAsError() {
        channel.setTapOverTime(0, 1, 0, turning(1, 0, -0.9));
        channel.setTapOverTime(0, 1, 5, turning(-2, 0.4, 0));
        channel.setTapOverTime(0, 1, 7, turning(0, 0.2, 0));
        channel.setErrorPower(0.01);

        assertThat(channel.tapCount()).isEqualTo(2);
        assertTap(channel.tap(0), 0, 1, 0, -0.9);
        assertTap(channel.tap(1), 5, -2, 0.4, 0);
        // The third tap's power, shared between two antennas.
        assertThat(channel.tapErrorPower()).isCloseTo(0.01 + 0.04 / 2, within(1e-4));
        assertThat(channel.errorPower()).isEqualTo(0.01);
    }

    @Test
    void clearingForgetsBothForms() {
        channel.setTapOverTime(0, 0, 1, turning(1, 1, 0));
        assertThat(channel.tapCount()).isPositive();
        assertThatIllegalStateException().isThrownBy(() -> channel.addTap(0, 0, 0, 0, 1, 0));

        channel.clear();

        assertThat(channel.tapCount()).isZero();
        channel.tapOverTime(0, 0, 1, gains);
        assertThat(gains.re).containsOnly(0);
    }

    @Test
    void aDelayBeyondTheGuardIsRefusedWithBothNumbers() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> channel.addTap(0, 0, 13, 0, 1, 0))
                .withMessageContaining("0 to 12 bins, not 13");
    }

    private static void assertTap(ChannelEstimate.Tap tap, int delay, int doppler, double re, double im) {
        assertThat(List.of(tap.member(), tap.antenna(), tap.delayBins(), tap.dopplerBins()))
                .containsExactly(0, 1, delay, doppler);
        assertThat(tap.re()).isCloseTo(re, within(1e-3));
        assertThat(tap.im()).isCloseTo(im, within(1e-3));
    }

    private static ComplexBuffer turning(int dopplerBins, double re, double im) {
        ComplexBuffer values = new ComplexBuffer(CELLS);
        for (int time = 0; time < CELLS; time++) {
            double angle = 2 * Math.PI * dopplerBins * time / CELLS;
            values.set(time, re * Math.cos(angle) - im * Math.sin(angle), re * Math.sin(angle) + im * Math.cos(angle));
        }
        return values;
    }
}
