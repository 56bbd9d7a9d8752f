package org.otfs.transceiver.internal.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.otfs.dsp.Profile;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.hardware.HardwareRadio;

/** Opens a board once for each profile, listens, and transmits if the settings have a frequency for that. */
final class BoardCheck {
    private static final List<Profile> PROFILES = List.of(Profile.NARROW, Profile.VEHICULAR, Profile.WIDE);

    private final String spec;
    private final RadioSettings.Builder settings;
    private final double listenSeconds;
    private final BooleanSupplier stopped;

    /** Takes the value of {@code --radio}, which must name hardware. */
    BoardCheck(String spec, RadioSettings.Builder settings, double listenSeconds, BooleanSupplier stopped) {
        if (!spec.matches("(?s)(hackrf|soapy)(:.*)?")) {
            throw new IllegalArgumentException(
                    "--check needs a board: give --radio hackrf or --radio soapy:driver=NAME");
        }
        this.spec = spec;
        this.settings = settings;
        this.listenSeconds = listenSeconds;
        this.stopped = stopped;
    }

    /** Runs the check. A board that opens for no profile has nothing to report, so its first refusal is thrown. */
    CheckReport run() throws IOException {
        CheckReport report =
                new CheckReport(spec, settings.build().rxFrequencyHz().orElseThrow());
        List<Exception> refusals = new ArrayList<>();
        for (Profile profile : PROFILES) {
            if (stopped.getAsBoolean()) {
                break;
            }
            Radio radio;
            try {
                radio = Radios.open(
                        spec, settings.signalBandwidthHz(profile.lowestRateHz()).build());
            } catch (IOException | IllegalArgumentException e) {
                refusals.add(e);
                report.addRefused(profile, String.valueOf(e.getMessage()));
                continue;
            }
            try (radio) {
                check((HardwareRadio) radio, profile, report);
            } catch (IOException e) {
                report.addFailed(profile, String.valueOf(e.getMessage()));
            }
        }
        if (refusals.size() == PROFILES.size()) {
            if (refusals.get(0) instanceof IOException failure) {
                throw failure;
            }
            throw (IllegalArgumentException) refusals.get(0);
        }
        if (stopped.getAsBoolean()) {
            report.noteStopped();
        }
        return report;
    }

    private void check(HardwareRadio radio, Profile profile, CheckReport report) throws IOException {
        report.identify(radio.identity());
        SampleSource source = radio.source();
        StreamQuality delivery = StreamQuality.listen(source, listenSeconds, System::nanoTime, stopped);
        OptionalLong underruns = settings.build().txFrequencyHz().isPresent()
                ? OptionalLong.of(TestCarrier.send(radio.sink(), stopped))
                : OptionalLong.empty();
        if (stopped.getAsBoolean()) {
            return;
        }
        FrontEndQuality.Band band = new FrontEndQuality.Band(
                source.sampleRateHz(), source.carrierOffsetHz(), profile.occupiedBandwidthHz());
        Optional<FrontEndQuality> frontEnd = Optional.of(delivery.excerpt())
                .filter(samples -> samples.length() >= FrontEndQuality.FEWEST_SAMPLES)
                .map(samples -> FrontEndQuality.measure(samples, band));
        report.add(profile, new ProfileCheck(radio.settings(), source.sampleRateHz(), delivery, frontEnd, underruns));
    }
}
