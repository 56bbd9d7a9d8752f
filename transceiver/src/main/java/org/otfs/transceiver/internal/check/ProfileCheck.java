package org.otfs.transceiver.internal.check;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.otfs.transceiver.internal.report.Words;

/**
 * What a board did when it was set up for one profile.
 *
 * @param settings the settings in force, by direction
 * @param rateHz the sample rate that the board claims
 * @param frontEnd absent if too few samples came in one piece
 * @param underruns absent if nothing was transmitted
 */
record ProfileCheck(
        Map<String, String> settings,
        double rateHz,
        StreamQuality delivery,
        Optional<FrontEndQuality> frontEnd,
        OptionalLong underruns) {
    /** Far more than a crystal or the computer's clock is off by. */
    private static final double RATE_TOLERANCE = 0.02;

    /** Returns why the board does not hold the profile, if it does not. */
    Optional<String> shortcoming() {
        if (delivery.overruns() > 0) {
            return Optional.of(Words.count(delivery.overruns(), "overrun") + " while receiving");
        }
        if (Double.isNaN(delivery.rateHz())) {
            return Optional.of("samples came too seldom to measure their rate");
        }
        if (Math.abs(delivery.rateHz() / rateHz - 1) > RATE_TOLERANCE) {
            return Optional.of(Words.format("it delivered %.0f%% of its rate", 100 * delivery.rateHz() / rateHz));
        }
        if (underruns.orElse(0) > 0) {
            return Optional.of(Words.count(underruns.getAsLong(), "underrun") + " while transmitting");
        }
        return Optional.empty();
    }
}
