package org.otfs.radio.internal.hackrf;

import java.util.Arrays;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.Gains;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.Tuning;
import org.otfs.radio.internal.hardware.Units;

/**
 * What to program into a HackRF for one direction, whichever library drives it. Neither library checks these values or
 * reads them back, so they are checked here.
 *
 * @param clockHz the sample rate to program, corrected for the crystal's error
 * @param oscillatorHz the frequency to program, corrected likewise
 */
public record HackRfPlan(
        HackRfModel model, StreamShape shape, double clockHz, int filterHz, long oscillatorHz, boolean biasTee) {
    /** Below this rate the converter aliases. */
    private static final double MIN_RATE_HZ = 8e6;

    private static final double MAX_RATE_HZ = 20e6;
    private static final double MIN_FREQUENCY_HZ = 1e6;
    private static final double MAX_FREQUENCY_HZ = 6e9;
    private static final int[] FILTERS_KHZ = {
        1750, 2500, 3500, 5000, 5500, 6000, 7000, 8000, 9000, 10_000, 12_000, 14_000, 15_000, 20_000, 24_000, 28_000
    };

    /** Plans a direction that is in use. */
    public static HackRfPlan of(HackRfModel model, Direction direction, RadioSettings settings) {
        refuseWhatItLacks(model, direction, settings);
        double rateHz = Math.max(MIN_RATE_HZ, Tuning.wantedRateHz(settings));
        if (rateHz > MAX_RATE_HZ) {
            throw new IllegalArgumentException("--rate: a HackRF reaches 20 MS/s, not " + Units.megasamples(rateHz));
        }
        double carrierHz = direction.frequencyHz(settings).orElseThrow();
        if (carrierHz < MIN_FREQUENCY_HZ || carrierHz > MAX_FREQUENCY_HZ) {
            throw new IllegalArgumentException(
                    "--freq: a HackRF tunes from 1 to 6000 MHz, not to " + Units.megahertz(carrierHz));
        }
        double widthHz = Tuning.signalWidthHz(settings, rateHz);
        double offsetHz = settings.tuneOffsetHz().orElse(automaticOffsetHz(carrierHz, widthHz, rateHz, settings));
        Tuning.checkOffset(widthHz, offsetHz, rateHz);
        if (carrierHz + offsetHz < MIN_FREQUENCY_HZ || carrierHz + offsetHz > MAX_FREQUENCY_HZ) {
            throw new IllegalArgumentException("--tune-offset: a HackRF tunes from 1 to 6000 MHz, not to "
                    + Units.megahertz(carrierHz + offsetHz));
        }
        Gains gains = new Gains(direction, model.gainStages(direction), settings);
        int filterHz = narrowestFilterHz(settings.filterHz().orElse(Tuning.spanHz(widthHz, offsetHz)));
        long oscillatorHz =
                Math.round(Tuning.corrected(carrierHz + offsetHz, settings)) + model.retuningStepHz(direction, rateHz);
        String summary = Units.megasamples(rateHz) + ", oscillator " + Units.megahertz((double) oscillatorHz)
                + ", filter " + (model.takesFilter() ? Units.megahertz(filterHz) : "automatic") + ", gain " + gains
                + " (as sent; not read back)";
        return new HackRfPlan(
                model,
                new StreamShape(rateHz, 1, 0 - offsetHz, gains, summary),
                Tuning.corrected(rateHz, settings),
                filterHz,
                oscillatorHz,
                settings.biasTee());
    }

    private static double automaticOffsetHz(double carrierHz, double widthHz, double rateHz, RadioSettings settings) {
        double offsetHz = Tuning.offsetClearOfDcHz(widthHz, rateHz);
        if (settings.filterHz().isPresent()
                && narrowestFilterHz(settings.filterHz().getAsDouble()) < Tuning.spanHz(widthHz, offsetHz)) {
            return 0;
        }
        return carrierHz + offsetHz < MIN_FREQUENCY_HZ ? -offsetHz : offsetHz;
    }

    private static int narrowestFilterHz(double spanHz) {
        return Arrays.stream(FILTERS_KHZ)
                .map(kilohertz -> kilohertz * 1000)
                .filter(hertz -> hertz >= spanHz)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "--filter: a HackRF's widest filter is 28 MHz, not " + Units.megahertz(spanHz)));
    }

    private static void refuseWhatItLacks(HackRfModel model, Direction direction, RadioSettings settings) {
        if (settings.biasTee() && !model.hasBiasTee()) {
            throw new IllegalArgumentException("--bias-tee: a " + model.label() + " has none");
        }
        if (settings.filterHz().isPresent() && !model.takesFilter()) {
            throw new IllegalArgumentException("--filter: a " + model.label() + " fits its filter to the rate itself");
        }
        if (direction.channels(settings) > 1) {
            throw new IllegalArgumentException("a HackRF has 1 channel, not " + direction.channels(settings));
        }
        if (settings.masterClockHz().isPresent()) {
            throw new IllegalArgumentException("--master-clock: a HackRF has none to set; use --rate");
        }
        String antenna = settings.antenna().orElse("TX/RX");
        if (!antenna.equalsIgnoreCase("TX/RX")) {
            throw new IllegalArgumentException("--antenna: a HackRF has only TX/RX, not " + antenna);
        }
        String clock = settings.clockSource().orElse("internal");
        if (!clock.equalsIgnoreCase("internal") && !clock.equalsIgnoreCase("external")) {
            throw new IllegalArgumentException("--clock-source: a HackRF has internal and external, not " + clock);
        }
    }
}
