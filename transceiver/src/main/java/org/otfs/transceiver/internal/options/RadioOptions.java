package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.sim.Pacing;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** Which radio or file, and how it is set. */
public final class RadioOptions extends TuningOptions {
    public static final String HEADING = "%nRadio:%n";

    /** The SNR of the simulated radio where none is given. */
    public static final double SIMULATED_SNR_DB = 30;

    private static final String FILE = "file:";

    @Option(
            names = "--radio",
            paramLabel = "RADIO",
            description = "file:PATH, hackrf[:SERIAL], soapy:driver=NAME,..., zmq:tx=ADDRESS,rx=ADDRESS or sim.")
    private @Nullable String spec;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "cf32, cs16, cs8, cu8, wav or sdriq, where a file does not tell, or tells it wrongly.")
    private @Nullable String format;

    @ArgGroup(validate = false, order = 1, heading = "%nHardware:%n")
    private HardwareOptions hardware = new HardwareOptions();

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    /** Returns the value of {@code --radio}, which must have been given, with its kind in lower case. */
    public String spec() {
        if (spec == null) {
            throw new IllegalArgumentException(
                    "name a radio or a file, as in --radio hackrf or --radio file:signal.cf32; otfs devices lists radios");
        }
        return withKindInLowerCase(spec);
    }

    static String withKindInLowerCase(String spec) {
        int colon = spec.indexOf(':');
        String kind = colon < 0 ? spec : spec.substring(0, colon);
        return kind.matches("(?i)file|hackrf|soapy|zmq|sim")
                ? kind.toLowerCase(Locale.ROOT) + spec.substring(kind.length())
                : spec;
    }

    /** Returns the path, if the radio is a file; {@code -} for a pipe. */
    public Optional<String> file() {
        return spec().startsWith(FILE) ? Optional.of(spec().substring(FILE.length())) : Optional.empty();
    }

    /** Returns what the options ask of a radio, to which a command may add. A direction not in use has 0 channels. */
    public RadioSettings.Builder settings(FrameFormat frames, int rxChannels, int txChannels) {
        double lowestHz = frames.layout().profile().lowestRateHz();
        RadioSettings.Builder settings = RadioSettings.builder()
                .signalBandwidthHz(lowestHz)
                .rxChannels(rxChannels)
                .txChannels(txChannels);
        if (rateHz().isPresent()) {
            // Refused here, before a file is replaced. Hardware may give a higher rate than it is asked for.
            if (!isHardware()) {
                frames.samplesPerSymbol(rateHz().getAsDouble());
            }
            settings.sampleRateHz(rateHz().getAsDouble());
        } else if (!isHardware() && (txChannels > 0 || !Recordings.statesItsRate(file().orElse(""), format))) {
            settings.sampleRateHz(lowestHz);
        }
        frequencyHz().ifPresent(hertz -> settings.rxFrequencyHz(hertz).txFrequencyHz(hertz));
        Optional.ofNullable(format).ifPresent(settings::format);
        hardware.applyTo(settings);
        return settings;
    }

    /** Opens the radio. {@code sim} is a station on its own, which hears itself and noise. */
    public Radio open(FrameFormat frames, RadioSettings settings) throws IOException {
        return open(frames, settings, Map.of());
    }

    /** Opens the radio likewise. If it writes SigMF, it stores {@code signal} there. */
    public Radio open(FrameFormat frames, RadioSettings settings, Map<String, String> signal) throws IOException {
        if (file().isPresent()) {
            return Recordings.open(file().get(), settings, signal, warnings::add);
        }
        if (!spec().equals("sim")) {
            return Radios.open(spec(), settings);
        }
        ChannelSettings channel = new ChannelSettings();
        channel.snrDb = SIMULATED_SNR_DB;
        return SimulatedAir.loopback(channel, frames, settings.sampleRateHz().orElseThrow(), Pacing.REAL_TIME);
    }

    /** Returns what a file has had to say so far: settings that could not act on it, and flaws that were passed. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private boolean isHardware() {
        return isHardware(spec());
    }

    static boolean isHardware(String spec) {
        return spec.startsWith("hackrf") || spec.startsWith("soapy");
    }
}
