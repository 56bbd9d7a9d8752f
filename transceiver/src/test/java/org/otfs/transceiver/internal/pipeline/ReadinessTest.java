package org.otfs.transceiver.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.otfs.transceiver.internal.pipeline.Readiness.Lap;

class ReadinessTest {
    private static final Lap SLOW_AND_COMPILING = new Lap(3, 1, 1e9);
    private static final Lap FAST_AND_COMPILING = new Lap(0.5, 1, 1e8);
    private static final Lap SLOW_AND_QUIET = new Lap(3, 0, 0);
    private static final Lap SLOW_AND_ALLOCATING = new Lap(3, 0, 1e9);

    private final Readiness readiness = new Readiness();

    @Test
    void aRadioStartsWhileTheCompilerWorksButAMeasurementWaits() {
        add(10, FAST_AND_COMPILING);

        assertThat(readiness.suitsRadio()).isTrue();
        assertThat(readiness.isCompiled()).isFalse();
    }

    @Test
    void aLoneFastLapIsNotEnough() {
        for (int i = 0; i < 5; i++) {
            add(1, SLOW_AND_COMPILING);
            add(1, FAST_AND_COMPILING);
            assertThat(readiness.suitsRadio()).isFalse();
        }
    }

    @Test
    void aSlowMachineStartsOnceItGetsNoFaster() {
        add(10, SLOW_AND_COMPILING);
        add(10, SLOW_AND_ALLOCATING);
        add(1, SLOW_AND_QUIET);
        assertThat(readiness.suitsRadio()).isFalse();

        add(10, SLOW_AND_QUIET);
        assertThat(readiness.suitsRadio()).isTrue();
    }

    private void add(int laps, Lap lap) {
        for (int i = 0; i < laps; i++) {
            readiness.add(lap);
        }
    }
}
