package org.otfs.radio.internal.iq;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.Units;
import org.otfs.radio.internal.iq.SampleReader.Segment;

/**
 * Where the carrier lies in a recording. A tuning offset says so outright. Otherwise it follows from the wanted
 * frequency and the recording's own centre, and failing that it is what the recording states.
 */
final class CarrierPlacement {
    private final RadioSettings settings;
    private final StreamLayout stored;
    private final double clockError;

    /** The carrier that each segment's centre is compared with; NaN if the same offset holds in all. */
    private final double soughtHz;

    private final double offsetHz;

    /** Places the carrier for reading. Each setting that cannot act gets a line in {@code warnings}. */
    CarrierPlacement(
            String name,
            RadioSettings settings,
            StreamLayout stored,
            List<Segment> segments,
            Consumer<String> warnings) {
        this.settings = settings;
        this.stored = stored;
        clockError = 1e-6 * settings.ppmCorrection();
        double askedHz = settings.rxFrequencyHz().orElse(Double.NaN);
        double[] centresHz = segments.stream()
                .filter(segment -> segment.samples() > 0 && !Double.isNaN(segment.centreHz()))
                .mapToDouble(Segment::centreHz)
                .toArray();
        OptionalDouble tunedHz = tunedOffsetHz(name, settings, stored.sampleRateHz(), warnings);
        OptionalDouble holdingHz = Arrays.stream(centresHz)
                .filter(centre -> holds(askedHz - centre))
                .findFirst();
        boolean byFrequency = tunedHz.isEmpty() && holdingHz.isPresent();
        soughtHz = byFrequency ? askedHz : Double.NaN;

        double nominalHz = byFrequency ? askedHz - holdingHz.getAsDouble() : tunedHz.orElse(stored.carrierOffsetHz());
        double oscillatorHz = byFrequency || centresHz.length == 0 ? askedHz - nominalHz : centresHz[0];
        offsetHz = Double.isNaN(oscillatorHz) ? nominalHz : nominalHz - clockError * oscillatorHz;

        if (clockError != 0 && Double.isNaN(oscillatorHz)) {
            warnings.accept("--ppm-correction corrects only the rate of " + name
                    + ", which does not state its frequency: give --freq");
        }
        if (byFrequency) {
            long elsewhere = Arrays.stream(centresHz)
                    .filter(centre -> !holds(askedHz - centre))
                    .count();
            if (elsewhere > 0) {
                warnings.accept(Units.megahertz(askedHz) + " lies outside " + elsewhere + " of the " + centresHz.length
                        + " captures of " + name + ", and those are read as silence");
            }
        } else if (!Double.isNaN(askedHz)) {
            warnOfIdleFrequency(name, askedHz, centresHz, tunedHz, warnings);
        }
    }

    /** Returns where the tuning offset puts the carrier, if there is one and the rate has room for it. */
    static OptionalDouble tunedOffsetHz(String name, RadioSettings settings, double rateHz, Consumer<String> warnings) {
        if (settings.tuneOffsetHz().isEmpty()) {
            return OptionalDouble.empty();
        }
        double offsetHz = 0 - settings.tuneOffsetHz().getAsDouble();
        if (Math.abs(offsetHz) > reachHz(settings, rateHz)) {
            warnings.accept("--tune-offset has no effect: at " + Units.megasamples(rateHz) + ", " + name
                    + " has no room for a signal " + Units.megahertz(Math.abs(offsetHz)) + " from its centre");
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(offsetHz);
    }

    /** Returns the stream as it really is: at the corrected rate, and with the carrier's place. */
    StreamLayout layout() {
        return new StreamLayout(stored.format(), stored.channels(), stored.sampleRateHz() * (1 + clockError), offsetHz);
    }

    /** Returns the shift that brings a segment's carrier to that place; NaN if the segment does not hold the carrier. */
    double shiftHz(Segment segment) {
        double nominalHz = soughtHz - segment.centreHz();
        if (Double.isNaN(nominalHz)) {
            return 0;
        }
        return holds(nominalHz) ? offsetHz - (nominalHz - clockError * segment.centreHz()) : Double.NaN;
    }

    private void warnOfIdleFrequency(
            String name, double askedHz, double[] centresHz, OptionalDouble tunedHz, Consumer<String> warnings) {
        if (centresHz.length == 0) {
            if (clockError == 0) {
                warnings.accept("--freq does not tune " + name + ", which does not state its centre frequency"
                        + (tunedHz.isEmpty() ? ": --tune-offset places a signal that lies aside" : ""));
            }
        } else if (tunedHz.isEmpty()) {
            warnings.accept("--freq has no effect: " + name + " is centred on " + Units.megahertz(centresHz[0])
                    + ", and at " + Units.megasamples(stored.sampleRateHz()) + " has no room for a signal on "
                    + Units.megahertz(askedHz));
        } else if (Math.abs(centresHz[0] + tunedHz.getAsDouble() - askedHz) > 1) {
            warnings.accept("--freq has no effect: --tune-offset puts the carrier of " + name + " on "
                    + Units.megahertz(centresHz[0] + tunedHz.getAsDouble()));
        }
    }

    private boolean holds(double offsetHz) {
        return Math.abs(offsetHz) <= reachHz(settings, stored.sampleRateHz());
    }

    /** Up to a quarter of the signal's width may lie past the edge, since that width includes its skirts. */
    private static double reachHz(RadioSettings settings, double rateHz) {
        return Math.max(0, rateHz / 2 - settings.signalBandwidthHz().orElse(0) / 4);
    }
}
