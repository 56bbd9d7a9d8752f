package org.otfs.transceiver.internal.pipeline;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/**
 * How to receive.
 *
 * @param wantedLayer the one user to decode, or {@link ReceiveChain#ALL_LAYERS}
 * @param blockSamples how many samples to ask of the radio at once; 0 suits them to the source
 */
public record ReceiveSetup(
        FrameFormat format, ReceiverChoice receiver, int workers, int wantedLayer, int blockSamples) {
    /** Decodes every layer. */
    public ReceiveSetup(FrameFormat format, ReceiverChoice receiver, int workers) {
        this(format, receiver, workers, ReceiveChain.ALL_LAYERS, 0);
    }

    public ReceiveSetup withWantedLayer(int layer) {
        return new ReceiveSetup(format, receiver, workers, layer, blockSamples);
    }

    public ReceiveSetup withBlockSamples(int samples) {
        return new ReceiveSetup(format, receiver, workers, wantedLayer, samples);
    }
}
