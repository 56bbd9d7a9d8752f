package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.internal.sync.FaultLog;
import org.otfs.dsp.internal.sync.FrameSynchronizer;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;

/** Transmitter, simulated channel and receiver on one thread. Only samples pass between them. */
final class LinkRig {
    /** What the receiver said of one frame. */
    record Report(
            int layersOk,
            int sequence,
            long radioSample,
            double snrDb,
            double carrierOffsetHz,
            double dopplerSpreadHz,
            double delaySpreadSeconds,
            boolean mirrored,
            boolean echoBeyondGuard,
            boolean interference,
            String receiver,
            Waveform waveform) {}

    final FrameFormat format;
    final ChannelSettings air = new ChannelSettings();
    final List<Report> reports = new ArrayList<>();
    final int[] delivered;
    Mcs mcs = Mcs.QPSK_1_2;
    List<Waveform> waveforms = List.of(Waveform.OTFS);
    Recipe recipe = Recipes.EP;
    double rateHz;
    double tuningOffsetHz;
    int gapSamples;
    int silentPort = -1;
    int wantedLayer = ReceiveChain.ALL_LAYERS;
    FrameDecoder.Effort effort = FrameDecoder.Effort.EXTRA;

    private @Nullable FaultLog faults;

    LinkRig(Profile profile) {
        this(profile, Topology.SINGLE);
    }

    LinkRig(Profile profile, Topology topology) {
        format = new FrameFormat(new GridLayout(FrameFormat.lengthenedForUsers(profile, topology), topology));
        rateHz = profile.lowestRateHz();
        delivered = new int[topology.layers()];
    }

    /** Sends full frames and returns how many layers of them arrived. Any wrong byte fails the test. */
    int run(int frames) {
        Topology topology = format.layout().topology();
        FrameModulator modulator = new FrameModulator(format, rateHz, tuningOffsetHz);
        SimulatedChannel channel = new SimulatedChannel(air, format, rateHz);
        FrameSynchronizer synchronizer = receiver();
        faults = synchronizer.faults();
        int step = modulator.burstSamples() + gapSamples;
        ComplexBuffer[] sent = ComplexBuffer.array(topology.ports(), step);
        ComplexBuffer[] received = ComplexBuffer.array(topology.antennas(), channel.mostOutputs(step));
        FrameHeader header = new FrameHeader();
        header.mcs = mcs;
        for (header.sequence = 0; header.sequence < frames; header.sequence++) {
            for (int layer = 0; layer < topology.layers(); layer++) {
                header.payloadBytes = format.payloadCapacity(layer, mcs);
                modulator.setLayer(layer, header, payload(layer, header.sequence, header.payloadBytes), 0);
            }
            for (int port = 0; port < sent.length; port++) {
                if (port != silentPort) {
                    modulator.render(waveforms.get(header.sequence % waveforms.size()), port, sent[port], 0);
                }
            }
            synchronizer.push(received, 0, channel.process(sent, 0, step, received, 0));
        }
        ComplexBuffer[] silence = ComplexBuffer.array(topology.ports(), channel.tailSamples());
        synchronizer.push(received, 0, channel.process(silence, 0, channel.tailSamples(), received, 0));
        synchronizer.flush();
        return Arrays.stream(delivered).sum();
    }

    /** Returns what the last run's synchroniser found wrong. */
    FaultLog faults() {
        return Objects.requireNonNull(faults);
    }

    void use(ReceiverKind kind) {
        recipe = Recipes.named(kind.name()).orElseThrow();
    }

    long count(Predicate<Report> test) {
        return reports.stream().filter(test).count();
    }

    LinkRig with(Consumer<ChannelSettings> change) {
        change.accept(air);
        return this;
    }

    FrameSynchronizer receiver() {
        FrameDecoder decoder = new FrameDecoder(format, rateHz, recipe, wantedLayer);
        CapturedFrame captured = new CapturedFrame(format, rateHz);
        DecodedFrame decoded = new DecodedFrame(format);
        return new FrameSynchronizer(format, rateHz, tuningOffsetHz, new FrameSynchronizer.Sink() {
            @Override
            public CapturedFrame claim() {
                return captured;
            }

            @Override
            public void publish(CapturedFrame frame) {
                decoder.decode(frame, effort, decoded);
                check(decoded);
            }
        });
    }

    private void check(DecodedFrame frame) {
        int good = 0;
        for (int layer = 0; layer < delivered.length; layer++) {
            LayerResult result = frame.layers[layer];
            if (result.isOk()) {
                byte[] expected = payload(layer, result.header.sequence, format.payloadCapacity(layer, mcs));
                assertThat(Arrays.copyOf(result.payload, result.header.payloadBytes))
                        .isEqualTo(expected);
                delivered[layer]++;
                good++;
            }
        }
        reports.add(new Report(
                good,
                frame.layers[0].header.sequence,
                frame.radioSample,
                10 * Math.log10(frame.layers[0].snr),
                frame.carrierOffsetHz,
                frame.dopplerSpreadHz,
                frame.delaySpreadSeconds,
                frame.mirrored,
                frame.echoBeyondGuard,
                frame.interference,
                frame.layers[0].receiver,
                frame.waveform));
    }

    private static byte[] payload(int layer, int sequence, int length) {
        byte[] bytes = new byte[length];
        new Random(1000L * sequence + layer).nextBytes(bytes);
        return bytes;
    }
}
