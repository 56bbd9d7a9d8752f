package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.dashboard.Dashboard;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.link.LinkOptions;
import org.otfs.transceiver.internal.link.LinkRun;
import org.otfs.transceiver.internal.link.LinkTraffic;
import org.otfs.transceiver.internal.link.TrafficOptions;
import org.otfs.transceiver.internal.link.Trial;
import org.otfs.transceiver.internal.link.TrialOptions;
import org.otfs.transceiver.internal.link.protocol.FrameSizes;
import org.otfs.transceiver.internal.link.protocol.LinkSettings;
import org.otfs.transceiver.internal.options.ChannelOptions;
import org.otfs.transceiver.internal.options.FadingOptions;
import org.otfs.transceiver.internal.options.GivenOptions;
import org.otfs.transceiver.internal.options.ProfileOptions;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.pipeline.Workload;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.sim.PacedSockets;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs one station of a two-way link. */
@Command(
        name = "link",
        description = {
            "Carry files, UDP datagrams or IP both ways, without loss.",
            "A channel acts on what a real radio sends, and on what a zmq: radio receives."
        })
public final class LinkCommand implements Callable<Integer> {
    private static final List<Mcs> LIKELY_SCHEMES =
            List.of(Mcs.QPSK_1_2, Mcs.QAM64_5_6, Mcs.QAM16_3_4, Mcs.QAM64_UNCODED, Mcs.QAM64_2_3);

    /** At the top rate. Packets wait for a turn in their queue, so it must hold enough to make the turn worth taking. */
    private static final double HALF_DUPLEX_QUEUE_SECONDS = 0.25;

    private static final double FULL_DUPLEX_QUEUE_SECONDS = 0.02;

    private final Terminal terminal;

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final StationOptions run;

    @ArgGroup(validate = false, heading = TrafficOptions.HEADING)
    private TrafficOptions carried = new TrafficOptions();

    @ArgGroup(validate = false, heading = LinkOptions.HEADING)
    private LinkOptions link = new LinkOptions();

    @ArgGroup(validate = false, heading = RadioOptions.HEADING)
    private RadioOptions radios = new RadioOptions();

    @ArgGroup(validate = false, heading = ProfileOptions.HEADING)
    private ProfileOptions profile = new ProfileOptions();

    @ArgGroup(validate = false, heading = TrialOptions.HEADING)
    private TrialOptions trials = new TrialOptions();

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    public LinkCommand(Terminal terminal) {
        this.terminal = terminal;
        run = new StationOptions(terminal);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        FrameFormat format = profile.format(Topology.SINGLE);
        FrameSizes sizes = new FrameSizes(format);
        LinkSettings settings = link.settings();
        // The adaptive MCS climbs to 64-QAM, which is beyond mp in both errors and speed.
        ReceiveSetup setup =
                settings.fixedMcs == null ? run.receiver.setup(format, Recipes.EP) : run.receiver.setup(format);
        ChannelSettings simulated = channel.settings(carrierHz(format), Double.POSITIVE_INFINITY);
        Trial trial = new Trial(trials, simulated.seed);
        simulated.snrDb = trial.firstSnrDb(simulated.snrDb);
        double seconds = run.seconds();
        checkRadio();
        Optional<ChannelSettings> emulated = Optional.of(simulated).filter(any -> !isZmq() && channel.asksForChannel());
        carried.check();
        RadioSettings tuning = link.tune(radios.settings(format, 1, 1));
        PrintWriter progress = run.progress();
        try (Resources resources = new Resources()) {
            Dashboard dashboard = resources.add(run.ui.open(format, terminal));
            LinkTraffic traffic = resources.add(new LinkTraffic(carried, progress));
            Radio radio = resources.add(radios.open(format, tuning));
            if (isZmq()) {
                radio = new PacedSockets(radio, trials.timing());
                if (trials.sweeps() || !channelOptions().isEmpty()) {
                    radio = SimulatedAir.over(radio, simulated, format);
                }
            } else {
                settings.takesTurns |= LinkOptions.bandsOverlap(
                        tuning, format.layout().profile().occupiedBandwidthHz());
            }
            Emulation emulation = Emulation.before(radio, emulated, format);
            settings.takesTurns |= !radio.isFullDuplex();
            double queueSeconds = settings.takesTurns ? HALF_DUPLEX_QUEUE_SECONDS : FULL_DUPLEX_QUEUE_SECONDS;
            traffic.openPorts((int) Math.ceil(queueSeconds * sizes.netBytesPerSecond(Mcs.QAM64_5_6)));
            double rateHz = radio.source().sampleRateHz();
            run.recording.start(radios.spec(), tuning.rxFrequencyHz(), radio.source(), format, List.of(0), resources);
            LinkRun station = resources.add(new LinkRun(
                    emulation.radio(),
                    setup,
                    settings,
                    traffic,
                    trial,
                    progress,
                    run.recording.tapsWith(dashboard.taps(radio.source(), List.of(0)))));
            run.warmUp(new Workload(format, rateHz, List.of(setup.receiver()), LIKELY_SCHEMES)
                    .with(WaveformChoice.OTFS)
                    .alongside(emulation.rehearsal()));
            progress.println("calling on " + RunOptions.describe(format, rateHz));
            dashboard.explainLossesWith(station.monitor());
            dashboard.show(List.of(station.receiver()), List.of(station.transmitter()));
            operate(station, seconds, emulation.status());
            radio.close();
            Results results = RunOptions.results(format, rateHz);
            station.addTo(results);
            emulation.addTo(results);
            channel.idleOptions(simulated).forEach(results::warn);
            run.print(results, List.of());
            return traffic.isMissingFiles() ? ExitStatus.DATA_MISSING : ExitStatus.DONE;
        }
    }

    private void operate(LinkRun station, double seconds, String remark) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try {
            station.run(() -> terminal.stopRequested() || System.nanoTime() - start > seconds * 1e9, remark);
        } catch (IOException e) {
            // On Ctrl-C hardware closes itself.
            if (!terminal.stopRequested()) {
                throw e;
            }
        } finally {
            station.close();
        }
    }

    private void checkRadio() {
        if (radios.file().isPresent() || radios.spec().equals("sim")) {
            throw new IllegalArgumentException("a link needs a second station: use a radio, or join two processes with"
                    + " --radio zmq:tx=tcp://127.0.0.1:5555,rx=tcp://127.0.0.1:5556 and the reverse");
        }
        if (isZmq()) {
            return;
        }
        Optional<String> simulation = ChannelOptions.faultsGiven(spec).stream()
                .findFirst()
                .or(() -> trials.sweeps() ? Optional.of("--snr-sweep") : Optional.empty())
                .or(() -> trials.isLikeHackRf() ? Optional.of("--like-hackrf") : Optional.empty());
        if (simulation.isPresent()) {
            throw new IllegalArgumentException(simulation.get() + " simulates the air, so it needs --radio zmq:...");
        }
        if (!channel.asksForChannel()) {
            FadingOptions.refuseWithoutChannel(channelOptions());
        }
    }

    /** A real radio fades what it sends, so the frequency that it sends on counts. */
    private OptionalDouble carrierHz(FrameFormat format) {
        return isZmq()
                ? radios.frequencyHz()
                : link.tune(radios.settings(format, 1, 1)).txFrequencyHz();
    }

    private boolean isZmq() {
        return radios.spec().startsWith("zmq:");
    }

    /** Returns the options given that ask for the simulated channel. The trials use the seed too. */
    private List<String> channelOptions() {
        return GivenOptions.under(ChannelOptions.HEADING, spec).stream()
                .filter(name -> !name.equals("--seed"))
                .toList();
    }
}
