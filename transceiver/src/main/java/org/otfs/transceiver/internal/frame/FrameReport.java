package org.otfs.transceiver.internal.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.chain.StageClock;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDetail;

/** All that commands, logs, summaries, the dashboard and the link see of a received frame. Read-only, and reused. */
public final class FrameReport {
    /** The stages of the decoder, in the signal's order. */
    public static final List<String> STAGES = Arrays.stream(StageClock.Stage.values())
            .map(stage -> stage.name().toLowerCase(Locale.ROOT))
            .toList();

    private static final StageClock.Stage[] TIMED = StageClock.Stage.values();

    private final DecodedFrame frame;
    private final LayerReport[] layers;
    private @Nullable GridReport grids;

    public FrameReport(DecodedFrame frame) {
        this.frame = frame;
        layers = Arrays.stream(frame.layers).map(LayerReport::new).toArray(LayerReport[]::new);
    }

    public int layerCount() {
        return layers.length;
    }

    public LayerReport layer(int layer) {
        return layers[layer];
    }

    public Waveform waveform() {
        return frame.waveform;
    }

    /** Returns the radio's sample at which the burst starts. */
    public long startSample() {
        return frame.radioSample;
    }

    /** Returns the carrier offset together with the mean Doppler shift. */
    public double carrierOffsetHz() {
        return frame.carrierOffsetHz;
    }

    public double delaySpreadSeconds() {
        return frame.delaySpreadSeconds;
    }

    public double dopplerSpreadHz() {
        return frame.dopplerSpreadHz;
    }

    /** Returns the mean power of the frame's samples, full scale being 1. */
    public double power() {
        return frame.power;
    }

    /** Tells whether only the grids were taken, so that every layer is absent. */
    public boolean isRaw() {
        return frame.raw;
    }

    /** Tells whether I and Q arrived swapped. */
    public boolean isMirrored() {
        return frame.mirrored;
    }

    public boolean hasEchoBeyondGuard() {
        return frame.echoBeyondGuard;
    }

    /** Tells whether impulses or a narrow interferer were found and cut out. */
    public boolean hadInterference() {
        return frame.interference;
    }

    /** Returns the time spent in one of {@link #STAGES}. */
    public long stageNanos(int stage) {
        return frame.clock.nanos(TIMED[stage]);
    }

    /** Tells whether {@link Echoes}, {@link SymbolSample} and {@link BitErrors} can read this frame. */
    public boolean hasDetail() {
        return frame.detail != null;
    }

    /** Returns the grids of an OTFS frame, to an observer that wants them. */
    public GridReport grids() {
        if (grids == null) {
            grids = new GridReport(Objects.requireNonNull(detail().grids, "no observer asked for this frame's grids"));
        }
        return grids;
    }

    FrameDetail detail() {
        return Objects.requireNonNull(frame.detail, "no observer asked for this frame's detail");
    }
}
