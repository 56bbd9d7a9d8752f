package org.otfs.transceiver.internal.ber.campaign;

import org.otfs.transceiver.internal.ber.trial.Scenario;

/**
 * One error rate to measure.
 *
 * @param options the scenario as options of {@code otfs ber}, with every default spelled out
 */
public record Point(Scenario scenario, String options, long seed, StopRule stop) {
    /** Returns the command that measures this point alone. */
    public String command() {
        return "otfs ber " + options + " --seed " + seed + " " + stop.options();
    }

    /** Points with one key have the same frames. A file's paths may change under its name, so they count too. */
    String key() {
        var model = scenario.propagation().model();
        StringBuilder key = new StringBuilder(options + " --seed " + seed);
        if (!model.fading()) {
            model.paths()
                    .forEach(path -> key.append(" # ")
                            .append(Math.round(path.delaySeconds() * 1e15))
                            .append(' ')
                            .append(Math.round(path.dopplerHz() * 1e6))
                            .append(' ')
                            .append(Math.round(path.gainRe() * 1e9))
                            .append(' ')
                            .append(Math.round(path.gainIm() * 1e9)));
        }
        return key.toString();
    }
}
