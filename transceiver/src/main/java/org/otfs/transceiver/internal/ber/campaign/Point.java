package org.otfs.transceiver.internal.ber.campaign;

import java.util.stream.Collectors;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelTap;
import org.otfs.transceiver.internal.ber.trial.LiveReceiver;
import org.otfs.transceiver.internal.ber.trial.Scenario;

/**
 * One error rate to measure.
 *
 * @param options the scenario as options of {@code otfs ber}, with every default spelled out
 */
public record Point(Scenario scenario, String options, long seed, FrameBudget stop) {
    /** Returns the command that measures this point alone. */
    public String command() {
        return "otfs ber " + options + " --seed " + seed + " " + stop.options();
    }

    /**
     * Points with one key have the same frames. A file's paths, or a receiver's code, may change under its name, so
     * they count too.
     */
    String key() {
        ChannelModel model = scenario.propagation().model();
        String paths =
                model.dependsOnSpeed() && ChannelModel.named(model.name()).isPresent()
                        ? ""
                        : model.taps().stream().map(Point::rounded).collect(Collectors.joining());
        return options + " --seed " + seed + paths
                + (scenario.receiver() instanceof LiveReceiver live
                        ? live.choice().digest()
                        : "");
    }

    /** In whole numbers, which every Java prints alike. */
    private static String rounded(ChannelTap tap) {
        ChannelPath path = tap.path();
        return " # " + Math.round(path.delaySeconds() * 1e15) + " " + Math.round(path.dopplerHz() * 1e6) + " "
                + Math.round(path.gainRe() * 1e9) + " " + Math.round(path.gainIm() * 1e9)
                + (tap.fading() == ChannelTap.Fading.FIXED ? "" : " " + tap.fading());
    }
}
