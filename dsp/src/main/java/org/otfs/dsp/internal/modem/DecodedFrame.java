package org.otfs.dsp.internal.modem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.chain.StageClock;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.sync.CapturedFrame;

/** Everything learnt from one frame. Mutable, so that pipelines can reuse it. */
public final class DecodedFrame {
    public final LayerResult[] layers;
    public final StageClock clock = new StageClock();

    public Waveform waveform = Waveform.OTFS;

    /** The radio's sample at which the burst starts. */
    public long radioSample;

    /** The carrier offset together with the mean Doppler shift, which a receiver cannot tell apart. */
    public double carrierOffsetHz;

    /** Root-mean-square spreads, of the first pair of antennas. */
    public double delaySpreadSeconds;

    public double dopplerSpreadHz;

    /** The mean power of the frame's samples, full scale being 1. */
    public double power;

    /** Whether I and Q arrived swapped. The frame was decoded all the same. */
    public boolean mirrored;

    public boolean echoBeyondGuard;

    /** Whether impulses or a narrow interferer were found and cut out. */
    public boolean interference;

    /** Whether only the grids were taken, so that every layer is absent. */
    public boolean raw;

    /** Is there only if it was asked for. */
    public @Nullable FrameDetail detail;

    public DecodedFrame(FrameFormat format) {
        layers = new LayerResult[format.layout().topology().layers()];
        Arrays.setAll(layers, layer -> new LayerResult(format, layer));
    }

    /** Takes what the synchroniser found, with the carrier offset that the preamble showed. */
    void takeSynchronisation(CapturedFrame frame, double bandwidthHz) {
        radioSample = frame.radioSample;
        power = frame.power;
        mirrored = frame.mirrored;
        echoBeyondGuard = frame.echoBeyondGuard;
        carrierOffsetHz = frame.cyclesPerSample * frame.samplesPerSymbol * bandwidthHz;
    }
}
