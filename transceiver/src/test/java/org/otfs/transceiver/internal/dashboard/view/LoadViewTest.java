package org.otfs.transceiver.internal.dashboard.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.pipeline.ReceiveCounts;
import org.otfs.transceiver.internal.pipeline.StageTime;
import org.otfs.transceiver.internal.sim.Pacing;
import org.otfs.transceiver.internal.sim.SimulatedAir;

class LoadViewTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void anOverrunNamesTheLostTimeAndTheStageThatCausedIt() throws IOException {
        assertThat(words(reading(1, 2, 120_000, 0.95)))
                .startsWith("2 overruns: 50 ms of signal went unread. Decode cannot keep up");
    }

    @Test
    void anOverrunWithNoBusyStageIsBlamedOnTheMachine() throws IOException {
        assertThat(words(reading(1, 1, 0, 0.2))).contains("1 overrun: some signal", "close other programs");
    }

    @Test
    void aBusyStageAloneIsNoTrouble() throws IOException {
        assertThat(words(reading(1, 0, 0, 0.95))).startsWith("Keeping real time");
    }

    private static String words(Reading now) throws IOException {
        GridLayout layout = FrameFormat.of(Profile.NARROW).layout();
        SampleSource live = SimulatedAir.loopback(
                        new ChannelSettings(), new FrameFormat(layout), 2.4e6, Pacing.REAL_TIME)
                .source();
        ObjectNode state = Json.object();
        LoadView.describe(state, List.of(reading(0, 0, 0, 0), now), live, true);
        return state.at("/load/words").asText();
    }

    private static Reading reading(int seconds, int overruns, int lostSamples, double decodeLoad) {
        return new Reading(
                seconds * SECOND,
                new Reading.Sums(List.of(), Map.of()),
                new ReceiveCounts(0, overruns, lostSamples, 0, 0, 0, seconds, 0),
                0,
                List.of(new StageTime("sync", 1, seconds * SECOND / 10), new StageTime("decode", 1, (long)
                        (decodeLoad * SECOND))),
                List.of());
    }
}
