package org.otfs.transceiver.internal.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.cli.Version;
import org.otfs.transceiver.internal.options.ChannelOptions;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.ProfileOptions;
import org.otfs.transceiver.internal.options.ReceiverLoader;
import org.otfs.transceiver.internal.options.ReceiverOptions;
import org.otfs.transceiver.internal.pipeline.WarmUp;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code otfs bench}. */
@Command(
        name = "bench",
        description = {
            "Measure this machine: which profiles it holds in real time.",
            "Without --channel it uses EVA at 500 km/h."
        })
public final class BenchCommand implements Callable<Integer> {
    private static final List<Profile> PROFILES = List.of(Profile.NARROW, Profile.VEHICULAR, Profile.WIDE);

    @Option(names = "--receiver", paramLabel = ReceiverChoice.OPTION_LABEL, description = "Only this receiver.")
    private @Nullable String receiver;

    @Option(names = "--mcs", paramLabel = "MCS", description = "Only this MCS (qpsk-1/2; all with --sensitivity).")
    private @Nullable Mcs mcs;

    @Option(
            names = "--rate",
            paramLabel = "RATE",
            converter = Quantity.Hertz.class,
            description = "The sample rate (the profile's lowest).")
    private @Nullable Double rateHz;

    @Option(
            names = "--seconds",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How long to time each run (2).")
    private double seconds = 2;

    @Option(names = "--workers", paramLabel = "N", description = "Decoding threads (one a core, up to 8).")
    private int workers = ReceiverOptions.defaultWorkers();

    @Option(
            names = "--sensitivity",
            description =
                    "Instead of speed, find the SNR that delivers 99%% of frames; with --snr, the share delivered.")
    private boolean sensitivity;

    @Option(names = "--frames", paramLabel = "N", description = "Frames at each SNR of --sensitivity (300).")
    private int frames = 300;

    @Option(names = "--json", description = "Print the results as one JSON object.")
    private boolean json;

    @Option(names = "--antennas", paramLabel = "TxR", description = "Transmit by receive antennas, up to 4x4.")
    private String antennas = "1x1";

    @ArgGroup(validate = false, heading = "%nProfile (with none of these, all three are measured):%n")
    private @Nullable ProfileOptions onlyProfile;

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    @Mixin
    private ReceiverLoader loader = new ReceiverLoader();

    @Spec
    private @Nullable CommandSpec spec;

    private final Terminal terminal;

    BenchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits.within("--seconds", seconds, 0.1, 3600);
        Limits.within("--workers", workers, 1, 64);
        Limits.within("--frames", frames, 1, 10_000_000);
        List<Mode> modes = modes();
        channel.idleOptions(air(Double.NaN)).forEach(line -> terminal.err().println("warning: " + line));
        ObjectNode result = Json.object()
                .put("version", Version.number())
                .put("java", System.getProperty("java.version"))
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put("vectorized", WarmUp.vectorBits() > 0)
                .put("vector_bits", WarmUp.vectorBits());
        ArrayNode cases = result.putArray("cases");
        List<String> held = new ArrayList<>();
        for (Mode mode : modes) {
            if (sensitivity) {
                cases.add(measureSensitivity(mode));
                continue;
            }
            SpeedReport report = SpeedReport.measure(mode, air(usualSnrDb(mode)), workers, seconds);
            cases.add(report.toJson());
            say(report.toText());
            if (report.verdict().equals("holds")) {
                held.add(mode.profile().name() + " (" + mode.receiver() + ", " + mode.mcs() + ")");
            }
        }
        if (!sensitivity) {
            say("This machine holds " + (held.isEmpty() ? "none of these" : String.join(", ", held))
                    + " in real time, with "
                    + (WarmUp.vectorBits() > 0 ? WarmUp.vectorBits() + "-bit vectors." : "scalar kernels."));
        }
        if (json) {
            Json.print(terminal.out(), result);
        }
        return ExitStatus.DONE;
    }

    private List<Mode> modes() throws IOException {
        List<Mode> modes = new ArrayList<>();
        int[] counts = Limits.pair("--antennas", antennas, "2x2");
        if (sensitivity && counts[0] * counts[1] > 1) {
            throw new IllegalArgumentException(
                    "--sensitivity is for one antenna at each end; otfs ber takes --antennas");
        }
        for (Profile profile : onlyProfile == null ? PROFILES : List.of(onlyProfile.profile())) {
            FrameFormat format = new FrameFormat(new GridLayout(profile, Topology.mimo(counts[0], counts[1])));
            double rate = rateHz == null ? profile.lowestRateHz() : rateHz;
            format.samplesPerSymbol(rate);
            for (ReceiverChoice choice : receivers(format)) {
                schemes(profile, choice).forEach(scheme -> modes.add(new Mode(format, rate, choice, scheme)));
            }
        }
        return modes;
    }

    private List<ReceiverChoice> receivers(FrameFormat format) throws IOException {
        if (receiver != null) {
            return List.of(loader.load(receiver, sensitivity ? 1 : workers));
        }
        return Stream.of(Recipes.MP, Recipes.EP, Recipes.defaultFor(format.layout()))
                .distinct()
                .filter(recipe -> recipe.suits(format.layout()))
                .map(ReceiverChoice::of)
                .toList();
    }

    private List<Mcs> schemes(Profile profile, ReceiverChoice choice) {
        if (mcs != null) {
            return List.of(mcs);
        }
        if (sensitivity) {
            return List.of(Mcs.values());
        }
        boolean heaviest = profile.name().equals(Profile.VEHICULAR.name())
                && choice.recipe().equals(Recipes.EP);
        return heaviest ? List.of(Mcs.QPSK_1_2, Mcs.QAM16_3_4) : List.of(Mcs.QPSK_1_2);
    }

    /** Enough for nearly every frame: 5 dB for each bit that a symbol carries, and more where a narrow band fades. */
    private static double usualSnrDb(Mode mode) {
        boolean narrow = mode.profile().name().equals(Profile.NARROW.name());
        return (narrow ? 15 : 10) + 5 * mode.mcs().bitsPerSymbol() * mode.mcs().codeRate();
    }

    private ChannelSettings air(double usualSnrDb) throws IOException {
        ChannelSettings air = channel.settings(OptionalDouble.empty(), usualSnrDb);
        if (!isGiven("--channel")) {
            air.model = ChannelModel.EVA;
            air.speedKmh = isGiven("--speed") ? air.speedKmh : 500;
        }
        return air;
    }

    private ObjectNode measureSensitivity(Mode mode) throws IOException {
        ChannelSettings air = air(Double.NaN);
        double givenSnrDb = air.snrDb;
        ObjectNode result = mode.describe().put("frames", frames);
        String finding;
        if (Double.isNaN(givenSnrDb)) {
            double needed = new Sensitivity(mode, air).neededSnrDb(frames);
            Json.putMeasured(result, "snr_db", needed);
            finding = Double.isNaN(needed)
                    ? "not reached at " + Sensitivity.HIGHEST_SNR_DB + " dB"
                    : (int) needed + " dB";
        } else {
            int delivered = frames - new Sensitivity(mode, air).losses(givenSnrDb, frames, frames);
            Json.putMeasured(result, "snr_db", givenSnrDb);
            result.put("frames_ok", delivered);
            finding = String.format(Locale.ROOT, "%d of %d frames at %.1f dB", delivered, frames, givenSnrDb);
        }
        say(String.format(
                Locale.ROOT,
                "%-9s %-4s %-13s %6.2f Mb/s  %s",
                mode.profile().name(),
                mode.receiver(),
                mode.mcs(),
                mode.netBitsPerSecond() / 1e6,
                finding));
        return result;
    }

    private boolean isGiven(String option) {
        return spec != null && spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    private void say(String text) {
        (json ? terminal.err() : terminal.out()).println(text);
    }
}
