package org.otfs.dsp.internal.modem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Detector;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.detection.GridDetector;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.dsp.internal.detection.PluggedDetector;
import org.otfs.dsp.internal.estimation.NoiseProbe;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.estimation.ThresholdEstimator;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.kernel.Triple;
import org.otfs.dsp.internal.modem.StageClock.Stage;
import org.otfs.dsp.internal.sync.CapturedFrame;

/**
 * The receive chain after synchronisation, from one captured frame to checked bytes. Frames do not depend on each other,
 * so workers can decode side by side, each with its own decoder.
 */
public final class FrameDecoder {
    /** Stands for every layer, where a downlink user would name its own. */
    public static final int ALL_LAYERS = -1;

    /** Float rounding and the filters' tails lie about here, under a frame scaled to unit power. */
    private static final double LEAST_NOISE = 1e-5;

    private static final double ABSENT_SNR = 0.2;

    /** An uplink user this far under the whole frame is only the others' leakage. */
    private static final double ABSENT_POWER = 1e-3;

    /** One failure of mp in this many is tried with ep. */
    private static final int SECOND_OPINION_PERIOD = 4;

    private record Part(LayerGroup group, GroupReceiver receiver) {}

    private final GridLayout layout;
    private final StageClock clock = new StageClock();
    private final BodyExtractor extractor;
    private final @Nullable GridDemodulator demodulator;
    private final @Nullable NoiseProbe noiseProbe;
    private final ThresholdEstimator medianEstimator;
    private final List<Part> parts = new ArrayList<>();
    private final List<Part> secondOpinion = new ArrayList<>();
    private double noise;
    private int failures;

    public FrameDecoder(FrameFormat format, double radioRateHz, ReceiverKind kind, int wantedLayer) {
        this(format, radioRateHz, wantedLayer, kind == ReceiverKind.MP ? FrameDecoder::messagePassing : null);
        if (kind == ReceiverKind.MP
                && layout.suitsRefinedReceiver()
                && layout.topology().layers() == 1) {
            LayerGroup group = new LayerGroup(format, new int[] {0});
            secondOpinion.add(new Part(group, new RefinedReceiver(layout, group, clock)));
        }
    }

    /** The paper's receiver with a user's detector in place of message passing. */
    public FrameDecoder(FrameFormat format, double radioRateHz, Detector detector) {
        this(
                format,
                radioRateHz,
                ALL_LAYERS,
                (layout, group) -> new PluggedDetector(detector, group.priors.get(0), layout.cells()));
    }

    private FrameDecoder(
            FrameFormat format,
            double radioRateHz,
            int wantedLayer,
            @Nullable BiFunction<GridLayout, LayerGroup, GridDetector> detectors) {
        layout = format.layout();
        extractor = new BodyExtractor(format, new CapturedFrame(format, radioRateHz));
        demodulator = detectors == null ? null : new GridDemodulator(layout);
        noiseProbe = NoiseProbe.suits(layout) ? new NoiseProbe(layout, extractor.echoes()) : null;
        medianEstimator = new ThresholdEstimator(layout);
        for (int[] layers : layout.groups()) {
            if (wantedLayer == ALL_LAYERS || Arrays.stream(layers).anyMatch(layer -> layer == wantedLayer)) {
                LayerGroup group = new LayerGroup(format, layers);
                parts.add(new Part(
                        group,
                        detectors == null || demodulator == null
                                ? new RefinedReceiver(layout, group, clock)
                                : new PaperReceiver(
                                        layout, group, detectors.apply(layout, group), demodulator, clock)));
            }
        }
    }

    /**
     * Fills {@code out} from one frame.
     *
     * @param extraEffort whether a frame that fails may cost several times more; a loaded receiver says no */
    public void decode(CapturedFrame frame, boolean extraEffort, DecodedFrame out) {
        clock.start();
        prepare(frame, false);
        for (int i = 0; i < parts.size(); i++) {
            reset(parts.get(i).group);
        }
        receive(parts);
        out.tookExtraEffort = extraEffort && isPending(parts);
        out.interference = false;
        out.epWouldDecode = false;
        if (out.tookExtraEffort) {
            tryHarder(frame, out);
        }
        report(frame, out);
    }

    /** Returns the last frame's impulse responses, with its carrier offset removed, until the next call. */
    public PilotEchoes echoes() {
        return extractor.echoes();
    }

    /** Returns the last frame's noise variance, on the scale of {@link #echoes}. */
    public double noise() {
        return noise;
    }

    /** Returns the detector's last word on each cell of a layer, until the next call; null if it is not received. */
    public @Nullable Triple evidence(int layer) {
        for (int i = 0; i < parts.size(); i++) {
            int member = Arrays.binarySearch(parts.get(i).group.layers, layer);
            if (member >= 0) {
                return parts.get(i).receiver.evidence(member);
            }
        }
        return null;
    }

    private static GridDetector messagePassing(GridLayout layout, LayerGroup group) {
        int antennas = layout.topology().antennas();
        MessagePassing detector = new MessagePassing(
                layout.delayBins(),
                layout.dopplerBins(),
                layout.maxDelay(),
                antennas,
                group.priors,
                PaperReceiver.DAMPING);
        detector.reserve(PaperReceiver.MOST_TAPS * antennas * group.size());
        return detector;
    }

    private boolean prepare(CapturedFrame frame, boolean clean) {
        boolean cleaned = extractor.extract(frame, clean);
        clock.charge(Stage.FILTER);
        noise = 0;
        if (demodulator != null) {
            demodulator.demodulate(extractor.bodies());
            clock.charge(Stage.DETECT);
            for (int antenna = 0; noiseProbe == null && antenna < demodulator.grids().length; antenna++) {
                noise += medianEstimator.medianNoise(demodulator.grids()[antenna]) / demodulator.grids().length;
            }
        }
        noise = Math.max(LEAST_NOISE, noiseProbe == null ? noise : noiseProbe.measure(echoes()));
        clock.charge(Stage.ESTIMATE);
        return cleaned;
    }

    private void reset(LayerGroup group) {
        for (int member = 0; member < group.size(); member++) {
            double power = echoes().channelPower(layout.topology().portOf(group.layers[member]), noise);
            boolean silentUser = layout.topology().kind() == Topology.Kind.UPLINK
                    && power < Math.max(ABSENT_POWER, ABSENT_SNR * noise);
            group.decoders[member].reset(!silentUser);
        }
    }

    private void receive(List<Part> some) {
        for (int i = 0; i < some.size(); i++) {
            if (some.get(i).group.isPending()) {
                some.get(i).receiver.receive(extractor.bodies(), echoes(), noise);
            }
        }
    }

    private void tryHarder(CapturedFrame frame, DecodedFrame out) {
        // With nothing to cut out, the bodies come back as they were and the detectors' state still holds.
        out.interference = prepare(frame, true);
        if (out.interference) {
            receive(parts);
        }
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).group.isPending()) {
                parts.get(i).receiver.persist();
            }
        }
        if (!secondOpinion.isEmpty() && isPending(parts) && failures++ % SECOND_OPINION_PERIOD == 0) {
            reset(secondOpinion.get(0).group);
            receive(secondOpinion);
            out.epWouldDecode = secondOpinion.get(0).group.result(0).isOk();
        }
    }

    private static boolean isPending(List<Part> some) {
        for (int i = 0; i < some.size(); i++) {
            if (some.get(i).group.isPending()) {
                return true;
            }
        }
        return false;
    }

    private void report(CapturedFrame frame, DecodedFrame out) {
        for (LayerResult result : out.layers) {
            result.outcome = LayerResult.Outcome.ABSENT;
        }
        for (int i = 0; i < parts.size(); i++) {
            LayerGroup group = parts.get(i).group;
            for (int member = 0; member < group.size(); member++) {
                LayerResult result = out.layers[group.layers[member]];
                result.copyFrom(group.result(member));
                result.snr =
                        (float) (echoes().channelPower(layout.topology().portOf(group.layers[member]), noise) / noise);
            }
        }
        out.radioSample = frame.radioSample;
        out.power = frame.power;
        out.mirrored = frame.mirrored;
        out.echoBeyondGuard = frame.echoBeyondGuard;
        out.carrierOffsetHz = extractor.carrierOffsetHz();
        out.delaySpreadSeconds =
                echoes().delaySpreadBins(noise) / layout.profile().bandwidthHz();
        out.dopplerSpreadHz =
                echoes().dopplerSpreadCycles(noise) * layout.profile().spacingHz();
        clock.charge(Stage.ESTIMATE);
        out.clock.copyFrom(clock);
    }
}
