package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Guard;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.internal.estimation.SmoothedEstimator;
import org.otfs.dsp.internal.estimation.ThresholdEstimator;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.dsp.receiver.SymbolDetector;
import org.otfs.dsp.receiver.SymbolMoments;

class RecipeTest {
    private static final Profile REDUCED_GUARD = Profile.NARROW.withGuard(Guard.INTEGER);

    private final List<String> calls = new ArrayList<>();

    @Test
    void autoIsTheDefaultWhereMpGoesFirstAndEpCanFollow() {
        assertThat(Stream.of(Profile.NARROW, Profile.VEHICULAR, Profile.WIDE, REDUCED_GUARD)
                        .map(profile -> Recipes.defaultFor(new GridLayout(profile, Topology.SINGLE))
                                .name()))
                .containsExactly("auto", "ep", "ep", "mp");
        assertThat(Profile.NARROW.defaultReceiver()).isEqualTo(ReceiverKind.MP);
    }

    @Test
    void autoGivesDenseFramesToEpWhereMpAloneLosesThem() {
        LinkRig auto = eva(Recipes.AUTO, Mcs.QAM16_3_4, 25);
        assertThat(auto.run(60)).isEqualTo(60);
        assertThat(auto.reports).allMatch(report -> report.receiver().equals("ep"));
        assertThat(eva(Recipes.MP, Mcs.QAM16_3_4, 25).run(60)).isLessThan(30);
    }

    @Test
    void autoDeliversWhatMpCanOfQpskAndEpMostOfTheRest() {
        int byMpAlone = eva(Recipes.MP, Mcs.QPSK_5_6, 12).run(100);
        LinkRig auto = eva(Recipes.AUTO, Mcs.QPSK_5_6, 12);
        int delivered = auto.run(100);

        assertThat(byMpAlone).isPositive();
        assertThat(auto.count(
                        report -> report.layersOk() > 0 && report.receiver().equals("mp")))
                .isEqualTo(byMpAlone);
        assertThat(100 - delivered).isLessThan((100 - byMpAlone) / 2);
    }

    @Test
    void autoIsMpAloneOnALayoutThatRulesEpOut() {
        LinkRig rig = new LinkRig(REDUCED_GUARD).with(air -> air.snrDb = 25);
        rig.recipe = Recipes.AUTO;
        rig.mcs = Mcs.QAM16_1_2;
        assertThat(rig.run(5)).isEqualTo(5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Recipes.EP.requireSuited(rig.format.layout()))
                .withMessageStartingWith("ep needs the full guard");
    }

    @Test
    void eitherDetectorFollowsTheOtherOnesEstimator() {
        Recipe smoothedMp = Recipes.MP.withEstimator(SmoothedEstimator::new);
        Recipe thresholdEp = Recipes.EP.withEstimator(
                group -> new ThresholdEstimator(group, ThresholdEstimator.ErrorTerms.WRAP_AROUND));
        for (Recipe mixed : List.of(smoothedMp, thresholdEp)) {
            assertThat(eva(mixed, Mcs.QPSK_1_2, 18).run(40)).isGreaterThanOrEqualTo(38);
        }
    }

    @Test
    void aFrameThatFailsGoesThroughItsRoundsAndThenItsFeedback() {
        LinkRig rig = new LinkRig(Profile.NARROW);
        rig.recipe = Recipes.of("mute", group -> new Mute())
                .withEstimator(group -> new Mute())
                .withRounds(1, 2)
                .withFeedback(1);

        assertThat(rig.run(1)).isZero();
        assertThat(calls)
                .containsExactly("estimate", "start", "detect", "detect", "detect", "reestimate", "feedBack", "detect");

        calls.clear();
        rig.effort = FrameDecoder.Effort.USUAL;
        rig.run(1);
        assertThat(calls).containsExactly("estimate", "start", "detect", "detect", "detect");
    }

    @Test
    void aFallbackIsCreditedWithWhatItDelivers() {
        LinkRig rig = new LinkRig(Profile.NARROW);
        rig.recipe = Recipes.of("mute", group -> new Mute()).orElse(Recipes.EP);
        assertThat(rig.run(2)).isEqualTo(2);
        assertThat(rig.reports).allMatch(report -> report.receiver().equals("ep"));
        assertThat(calls).containsExactly("start", "detect", "start", "detect");
    }

    @Test
    void nonsenseIsRefusedAtOnce() {
        assertThatIllegalArgumentException().isThrownBy(() -> Recipes.EP.named("two\nlines"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Recipes.EP.withRounds(2, 0))
                .withMessageContaining("[2, 0]");
        assertThatIllegalArgumentException().isThrownBy(() -> Recipes.EP.withFeedback(-1));
    }

    private static LinkRig eva(Recipe recipe, Mcs mcs, double snrDb) {
        LinkRig rig = new LinkRig(Profile.NARROW).with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = 500;
            air.redrawSeconds = 0.02;
            air.snrDb = snrDb;
        });
        rig.recipe = recipe;
        rig.mcs = mcs;
        return rig;
    }

    /** Notes each call, and says nothing of the frame. */
    private final class Mute implements Estimator, SymbolDetector {
        @Override
        public void estimate(Observation frame, ChannelEstimate channel) {
            calls.add("estimate");
        }

        @Override
        public void reestimate(Observation frame, List<SymbolMoments> beliefs, ChannelEstimate channel) {
            calls.add("reestimate");
        }

        @Override
        public void start(Observation frame, ChannelEstimate channel) {
            calls.add("start");
        }

        @Override
        public void detect(Observation frame, ChannelEstimate channel, List<Likelihoods> out) {
            calls.add("detect");
        }

        @Override
        public void feedBack(Observation frame, ChannelEstimate channel, List<SymbolMoments> beliefs) {
            calls.add("feedBack");
        }
    }
}
