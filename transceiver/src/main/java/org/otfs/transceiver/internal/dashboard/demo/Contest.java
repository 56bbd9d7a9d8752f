package org.otfs.transceiver.internal.dashboard.demo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.ber.trial.FrameCount;
import org.otfs.transceiver.internal.ber.trial.FrameTrial;
import org.otfs.transceiver.internal.ber.trial.LiveReceiver;
import org.otfs.transceiver.internal.ber.trial.PaperReceiver;
import org.otfs.transceiver.internal.ber.trial.Propagation;
import org.otfs.transceiver.internal.ber.trial.Scenario;
import org.otfs.transceiver.internal.ber.trial.TrialReceiver;

/** Uncoded frames of OTFS and of OFDM through the same paths, with the trials of {@code otfs ber}. One thread runs it. */
final class Contest {
    /** Older frames drop out of the counts, which so follow the channel as it changes. */
    private static final int MOST_ROUNDS = 200;

    private static final int EP_PASSES = 5;

    /** One contender's recent errors. */
    record Score(String waveform, String knows, long bits, long errors) {}

    private record Contender(String waveform, String knows, FrameTrial trial, Deque<FrameCount> counts) {
        Score score() {
            return new Score(
                    waveform,
                    knows,
                    counts.stream().mapToLong(FrameCount::totalBits).sum(),
                    counts.stream().mapToLong(FrameCount::totalErrors).sum());
        }
    }

    final Conditions conditions;
    private final Profile profile;
    private final Propagation propagation;
    private final List<Contender> contenders = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private long rounds;

    /** The guard is the link's own, or longer if paths up to {@code longestDelaySeconds} need that. */
    Contest(Profile link, Conditions conditions, double longestDelaySeconds) {
        this.conditions = conditions;
        // The trials are given their paths; this model only says how far those reach.
        ChannelModel reach = ChannelModel.fixed("live", List.of(new ChannelPath(longestDelaySeconds, 0, 1, 0)));
        propagation = new Propagation(
                reach, 0, 1, Propagation.Bins.FRACTIONAL, Propagation.Bins.FRACTIONAL, Propagation.Power.AS_DRAWN);
        profile =
                link.withGuardDelayBins(Math.max(link.guardDelayBins(), propagation.lastDelayBin(link.bandwidthHz())));
        enter(
                Waveform.OTFS,
                "estimates the channel (" + conditions.receiver().label() + ")",
                new LiveReceiver(conditions.receiver(), /* channelIsKnown= */ false));
        if (Recipes.EP.suits(new GridLayout(profile, Topology.SINGLE))) {
            enter(
                    Waveform.OTFS,
                    "is told the channel (ep)",
                    PaperReceiver.toldTheChannel(PaperReceiver.DetectorKind.EP, EP_PASSES));
        }
        enter(
                Waveform.OFDM,
                "is told the channel (one tap)",
                PaperReceiver.toldTheChannel(PaperReceiver.DetectorKind.LMMSE, 1));
    }

    /** Sends one frame of each contender through the paths, at some moment of their turning. */
    void run(List<ChannelPath> paths) {
        double seconds = random.nextDouble();
        // OFDM is told the channel but has no tuner of its own, so it would suffer from a shift that all paths share.
        boolean mayShareShift = conditions.model().motion() != ChannelModel.Motion.REFLECTORS
                && conditions.model().motion() != ChannelModel.Motion.NONE;
        List<ChannelPath> turned = (mayShareShift ? Propagation.centred(paths) : paths)
                .stream()
                        .map(path -> path.turned(2 * Math.PI * path.dopplerHz() * seconds))
                        .toList();
        for (Contender contender : contenders) {
            contender.counts.addLast(contender.trial.run(1, rounds, turned));
            if (contender.counts.size() > MOST_ROUNDS) {
                contender.counts.removeFirst();
            }
        }
        rounds++;
    }

    List<Score> scores() {
        return contenders.stream().map(Contender::score).toList();
    }

    private void enter(Waveform waveform, String knows, TrialReceiver receiver) {
        Mcs uncoded = Arrays.stream(Mcs.values())
                .filter(mcs -> !mcs.isCoded()
                        && mcs.bitsPerSymbol() == conditions.mcs().bitsPerSymbol())
                .findFirst()
                .orElseThrow();
        Scenario scenario = new Scenario(
                waveform,
                profile,
                Scenario.Pulse.RECTANGULAR,
                Topology.SINGLE,
                uncoded,
                propagation,
                receiver,
                conditions.snrDb());
        contenders.add(new Contender(waveform.name(), knows, FrameTrial.of(scenario), new ArrayDeque<>()));
    }
}
