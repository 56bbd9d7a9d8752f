package org.otfs.transceiver.internal.pipeline;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.internal.modem.FrameDecoder;

/**
 * How to receive.
 *
 * @param wantedLayer the one user to decode, or {@link FrameDecoder#ALL_LAYERS}
 * @param blockSamples how many samples to ask of the radio at once; 0 suits them to the source
 */
public record ReceiveSetup(FrameFormat format, ReceiverKind receiver, int workers, int wantedLayer, int blockSamples) {
    /** Decodes every layer. */
    public ReceiveSetup(FrameFormat format, ReceiverKind receiver, int workers) {
        this(format, receiver, workers, FrameDecoder.ALL_LAYERS, 0);
    }

    public ReceiveSetup withWantedLayer(int layer) {
        return new ReceiveSetup(format, receiver, workers, layer, blockSamples);
    }

    public ReceiveSetup withBlockSamples(int samples) {
        return new ReceiveSetup(format, receiver, workers, wantedLayer, samples);
    }
}
