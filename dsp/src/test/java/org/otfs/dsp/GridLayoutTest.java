package org.otfs.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.transform.ColumnFft;

/** The layouts against the paper: its Table I, and its promise that a pilot's window holds that pilot alone. */
@PropertyDefaults(tries = 60)
class GridLayoutTest {
    /** Rounding leaves about 1e-12 in a cell, and one leaked symbol about 1. */
    private static final double SILENT = 1e-8;

    /** Random sizes in the paper's notation, with room for four antennas and with the pilot anywhere. */
    private record Sizes(int m, int n, int lTau, int kNu, int kHat, int pilotDelay, int pilotDoppler) {
        static Sizes draw(long seed) {
            Random random = new Random(seed);
            int lTau = random.nextInt(7);
            int kNu = random.nextInt(4);
            int kHat = random.nextInt(3);
            int m = 8 * lTau + 20 + random.nextInt(20);
            int n = 4 * (kNu + kHat) + 4 + random.nextInt(10);
            return new Sizes(m, n, lTau, kNu, kHat, random.nextInt(m), random.nextInt(n));
        }

        GridLayout layout(Guard guard, Topology topology) {
            Profile profile = Profile.NARROW
                    .withGrid(m, n)
                    .withGuard(guard)
                    .withGuardDelayBins(lTau)
                    .withMaxDopplerHz(kNu * Profile.NARROW.spacingHz() / n)
                    .withPilotAt(pilotDelay, pilotDoppler);
            return new GridLayout(profile, topology);
        }

        int reducedRows() {
            return 4 * (kNu + kHat) + 1;
        }
    }

    @Property(seed = "1")
    void singleAntennaCountsEqualTableOne(@ForAll long seed) {
        Sizes s = Sizes.draw(seed);
        int columns = 2 * s.lTau + 1;
        assertCellsWithoutData(s.layout(Guard.INTEGER, Topology.SINGLE), columns * (4 * s.kNu + 1));
        assertCellsWithoutData(s.layout(Guard.FULL, Topology.SINGLE), columns * s.n);
        assertCellsWithoutData(s.layout(Guard.reduced(s.kHat), Topology.SINGLE), columns * s.reducedRows());
    }

    @Property(seed = "2")
    void mimoAndUplinkCountsEqualTableOne(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int senders) {
        Sizes s = Sizes.draw(seed);
        int expected = ((senders + 1) * s.lTau + senders) * s.reducedRows();
        for (Topology topology : List.of(
                Topology.mimo(senders, 2), Topology.uplink(senders, 1, List.of()), Topology.sharedUplink(senders, 4))) {
            assertCellsWithoutData(s.layout(Guard.reduced(s.kHat), topology), expected);
        }
    }

    /** The table leaves out the guards between the users' parts. */
    @Property(seed = "3")
    void downlinkCountEqualsTableOne(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int users) {
        Sizes s = Sizes.draw(seed);
        GridLayout layout = s.layout(Guard.reduced(s.kHat), Topology.downlink(users, 1, List.of()));
        int[] reserved = IntStream.range(0, layout.cells())
                .filter(layout::isPilotOrGuard)
                .toArray();
        assertThat(reserved).hasSize((2 * s.lTau + 1) * s.reducedRows());
        assertThat(allDataCells(layout).noneMatch(layout::isPilotOrGuard)).isTrue();
    }

    @Property(seed = "4")
    void integerGuardKeepsDataAndOtherPilotsOutOfEachWindow(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int senders, @ForAll boolean ideal) {
        Sizes s = Sizes.draw(seed);
        for (Topology topology : topologies(senders)) {
            assertThat(worstLeak(s, s.layout(Guard.INTEGER, topology), 0, ideal))
                    .isLessThan(SILENT);
        }
    }

    @Property(seed = "5")
    void fullGuardDoesSoWithFractionalDoppler(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int senders, @ForAll boolean ideal) {
        Sizes s = Sizes.draw(seed);
        for (Topology topology : topologies(senders)) {
            assertThat(worstLeak(s, s.layout(Guard.FULL, topology), 0.37, ideal))
                    .isLessThan(SILENT);
        }
    }

    @Example
    void integerGuardLeaksWithFractionalDoppler() {
        Sizes s = new Sizes(64, 32, 4, 2, 0, 62, 31);
        assertThat(worstLeak(s, s.layout(Guard.INTEGER, Topology.SINGLE), 0.37, true))
                .isGreaterThan(0.1);
    }

    @Example
    void aGuardThatDoesNotFitIsRefusedWithTheSizeThatWould() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Sizes(32, 16, 8, 1, 0, 0, 0).layout(Guard.FULL, Topology.mimo(4, 4)))
                .withMessageContaining("needs 45 delay bins");
    }

    private static List<Topology> topologies(int count) {
        return List.of(
                Topology.mimo(count, 1), Topology.uplink(count, 1, List.of()), Topology.downlink(count, 1, List.of()));
    }

    private static IntStream allDataCells(GridLayout layout) {
        return IntStream.range(0, layout.topology().layers()).flatMap(layer -> Arrays.stream(layout.dataCells(layer)));
    }

    private static void assertCellsWithoutData(GridLayout layout, int expected) {
        assertThat(layout.cells() - allDataCells(layout).distinct().count()).isEqualTo(expected);
    }

    /** Sends everything but one pilot, and returns the most power that any cell of that pilot's window receives. */
    private static double worstLeak(Sizes s, GridLayout layout, double fraction, boolean ideal) {
        int reach = layout.profile().guard().isFull() ? s.n / 2 : s.kNu;
        double worst = 0;
        for (int port = 0; port < layout.topology().ports(); port++) {
            ComplexBuffer received = throughEveryShift(s, allButPilot(layout, port), fraction, ideal);
            for (int k = -reach; k <= reach; k++) {
                for (int l = 0; l <= s.lTau; l++) {
                    int column = (s.pilotDelay + port * (s.lTau + 1) + l) % s.m;
                    worst = Math.max(worst, received.power(Math.floorMod(s.pilotDoppler + k, s.n) * s.m + column));
                }
            }
        }
        return worst;
    }

    private static ComplexBuffer allButPilot(GridLayout layout, int silentPort) {
        Random random = new Random(silentPort);
        ComplexBuffer grid = new ComplexBuffer(layout.cells());
        allDataCells(layout).forEach(cell -> grid.set(cell, random.nextGaussian(), random.nextGaussian()));
        IntStream.range(0, layout.topology().ports())
                .filter(port -> port != silentPort)
                .forEach(port -> layout.placePilot(port, grid));
        return grid;
    }

    private static ComplexBuffer throughEveryShift(Sizes s, ComplexBuffer grid, double fraction, boolean ideal) {
        List<GridChannel.Echo> echoes = new ArrayList<>();
        for (int l = 0; l <= s.lTau; l++) {
            for (int k = -s.kNu; k <= s.kNu; k++) {
                echoes.add(new GridChannel.Echo(l, k + fraction, Math.cos(3.0 * l + k), Math.sin(l - 2.0 * k)));
            }
        }
        ColumnFft transform = new ColumnFft(s.n, s.m);
        ComplexBuffer sent = new ComplexBuffer(grid.length());
        ComplexBuffer samples = new ComplexBuffer(grid.length());
        transform.inverse(grid, sent);
        if (ideal) {
            new GridChannel(s.m, s.n, echoes).addIdeal(sent, 0, samples);
        } else {
            new GridChannel(s.m, s.n, echoes).addRectangular(sent, 0, samples);
        }
        transform.forward(samples, grid);
        return grid;
    }
}
