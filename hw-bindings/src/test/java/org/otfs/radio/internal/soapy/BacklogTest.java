package org.otfs.radio.internal.soapy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A device of 1 MS/s that keeps five buffers of 1 ms. */
class BacklogTest {
    private long nowNanos;
    private final Backlog backlog = new Backlog(1e6, 5000, () -> nowNanos);

    @Test
    void aSlowCrystalIsNoLossInAnHour() {
        assertThat(lossesIn(3_600_000, 1_000_100)).isZero();
    }

    @Test
    void aPauseIsALossOnlyIfItOutlastsTheBuffers() {
        lossesIn(10, 1_000_000);
        assertThat(lossesIn(1, 5_000_000) + lossesIn(4, 0)).isZero();
        assertThat(lossesIn(1, 8_000_000) + lossesIn(4, 0)).isOne();
    }

    /** Each read brings 1 ms of the 2 that have passed. */
    @Test
    void aLinkThatIsTooSlowKeepsLosing() {
        assertThat(lossesIn(601, 2_000_000)).isEqualTo(100);
    }

    private int lossesIn(int reads, long nanosBetween) {
        int losses = 0;
        for (int read = 0; read < reads; read++) {
            nowNanos += nanosBetween;
            losses += backlog.findsLoss(1000, 0) ? 1 : 0;
        }
        return losses;
    }
}
