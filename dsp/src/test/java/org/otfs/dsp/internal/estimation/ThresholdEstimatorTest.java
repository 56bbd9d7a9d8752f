package org.otfs.dsp.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Guard;
import org.otfs.dsp.OtfsTransforms;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.transform.Demodulator;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.LayerGroup;

class ThresholdEstimatorTest {
    private static final int M = 32;
    private static final int N = 16;
    private static final List<GridChannel.Echo> PATHS = List.of(
            new GridChannel.Echo(4, -2, 0.1, 0.6),
            new GridChannel.Echo(0, 1, -0.5, 0.2),
            new GridChannel.Echo(3, 2, 0.03, -0.04));

    @Property(seed = "1", tries = 200)
    void findsTheTrueGainsWhereverThePilotLies(
            @ForAll @IntRange(max = M - 1) int column, @ForAll @IntRange(max = N - 1) int row) {
        Profile profile = Profile.NARROW
                .withGrid(M, N)
                .withGuardDelayBins(4)
                .withGuard(Guard.INTEGER)
                .withMaxDopplerHz(1800);
        GridLayout layout = new GridLayout(profile.withPilotAt(column, row), Topology.SINGLE);
        ComplexBuffer grid = new ComplexBuffer(M * N);
        for (int cell : layout.dataCells(0)) {
            grid.set(cell, 1, cell % 3 - 1);
        }
        layout.placePilot(0, grid);
        ComplexBuffer sent = new ComplexBuffer(M * N);
        ComplexBuffer[] received = ComplexBuffer.array(1, layout.bodySymbols());
        new OtfsTransforms(M, N).isfftAndHeisenberg(grid, sent);
        new GridChannel(M, N, PATHS).addRectangular(sent, layout.guardColumns(), received[0]);

        LayerGroup group = new WholeGroup(layout);
        ChannelEstimate taps = new ChannelViews(group, PulseShape.RECTANGULAR, 2);
        new ThresholdEstimator(group, ThresholdEstimator.ErrorTerms.DROPPED_TAPS)
                .estimate(new Demodulator(layout).wignerAndSfft(received, 1e-5), taps);

        assertThat(taps.errorPower()).as("the weakest path is over the cap").isCloseTo(0.0025, within(1e-6));
        assertThat(taps.tapCount()).isEqualTo(2);
        for (int i = 0; i < 2; i++) {
            assertThat(taps.tap(i).delayBins()).isEqualTo(PATHS.get(i).delayBins());
            assertThat((double) taps.tap(i).dopplerBins())
                    .isEqualTo(PATHS.get(i).dopplerBins());
            assertThat(taps.tap(i).re()).isCloseTo(PATHS.get(i).re(), within(1e-5));
            assertThat(taps.tap(i).im()).isCloseTo(PATHS.get(i).im(), within(1e-5));
        }
    }
}
