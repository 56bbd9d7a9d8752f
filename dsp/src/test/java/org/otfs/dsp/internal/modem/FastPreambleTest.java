package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelModel;

/** The search at a Doppler shift of 0.45 of the spacing, where a preamble is no longer coherent. */
class FastPreambleTest {
    private static final int FRAMES = 500;

    @Test
    void everyPreambleIsFoundAndFewShowAnEchoThatIsNotThere() {
        LinkRig rig = new LinkRig(Profile.NARROW).with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = 1800;
            air.redrawSeconds = 0.02;
            air.snrDb = 15;
            air.carrierOffsetHz = 50e3;
            air.clockOffsetPpm = 20;
        });
        rig.effort = FrameDecoder.Effort.USUAL;
        rig.run(FRAMES);
        assertThat(rig.count(frame -> Math.abs(frame.carrierOffsetHz() - 50e3) < 15e3))
                .isGreaterThanOrEqualTo(FRAMES);
        assertThat(rig.count(LinkRig.Report::echoBeyondGuard)).isLessThan(FRAMES / 20);
    }
}
