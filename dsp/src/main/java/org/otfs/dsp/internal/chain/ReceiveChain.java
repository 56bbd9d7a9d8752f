package org.otfs.dsp.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.frame.Decoder;
import org.otfs.dsp.internal.transform.Demodulator;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.Recipe;

/**
 * The one receiver. The live pipeline, the error-rate trials and the library all run their frames through {@link #receive},
 * and differ only in the recipe and the decoders that they put in. One thread uses an instance.
 */
public final class ReceiveChain {
    /** Stands for every layer, where a downlink user would name its own. */
    public static final int ALL_LAYERS = -1;

    private final Demodulator demodulator;
    private final StageClock clock = new StageClock();
    private final List<ReceivedLayer> layers = new ArrayList<>();

    /** For each group of layers, the recipe's receiver and then its fallbacks. */
    private final GroupReceiver[] receivers;

    private final JointLayers[] groups;

    /** Receives the layers that overlap with {@code wantedLayer}, each with the decoder that is made for it. */
    public ReceiveChain(
            GridLayout layout, PulseShape pulses, Recipe recipe, IntFunction<Decoder> decoders, int wantedLayer) {
        demodulator = new Demodulator(layout);
        List<GroupReceiver> made = new ArrayList<>();
        for (int[] numbers : layout.groups()) {
            if (wantedLayer == ALL_LAYERS || Arrays.stream(numbers).anyMatch(layer -> layer == wantedLayer)) {
                JointLayers group = new JointLayers(layout, numbers, decoders);
                layers.addAll(List.of(group.members));
                ChainRecipe.of(recipe)
                        .attemptsOn(layout)
                        .forEach(attempt -> made.add(new GroupReceiver(attempt, group, pulses, clock)));
            }
        }
        receivers = made.toArray(GroupReceiver[]::new);
        groups = made.stream().map(GroupReceiver::group).distinct().toArray(JointLayers[]::new);
    }

    /**
     * Receives the layers whose decoders are pending.
     *
     * @param bodies each antenna's cyclic prefix and blocks
     * @param mayFeedBack is asked before each round that goes beyond the usual effort
     */
    public void receive(ComplexBuffer[] bodies, double noiseVariance, BooleanSupplier mayFeedBack) {
        Observation frame = demodulator.wignerAndSfft(bodies, noiseVariance);
        for (GroupReceiver receiver : receivers) {
            if (!receiver.group().isPending()) {
                continue;
            }
            receiver.estimate(frame);
            for (Round round : receiver.rounds()) {
                if (round.feedsBack() && !(mayFeedBack.getAsBoolean() && receiver.feedBack(frame, round))) {
                    break;
                }
                receiver.detect(frame, round.iterations());
                receiver.decode(frame, round);
                if (!receiver.hasHope(frame)) {
                    break;
                }
            }
        }
    }

    /** Copies out the last frame's grids and channel estimate. Its bodies must not have changed since. */
    public void copyGrids(FrameGrids out) {
        out.take(demodulator);
        for (JointLayers group : groups) {
            for (int member = 0; member < group.size(); member++) {
                ChannelEstimate estimate = group.members[member].channel;
                if (estimate != null) {
                    out.takeChannel(group.layer(member), estimate, member);
                }
            }
        }
    }

    /** Returns the layers that it receives, as the last frame left them. */
    public List<ReceivedLayer> layers() {
        return layers;
    }

    public StageClock clock() {
        return clock;
    }
}
