package org.otfs.transceiver.internal.pipeline;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/**
 * How to receive.
 *
 * @param wantedLayer the one user to decode, or {@link ReceiveChain#ALL_LAYERS}
 * @param blockSamples how many samples to ask of the radio at once; 0 suits them to the source
 * @param content what the frames are expected to hold
 */
public record ReceiveSetup(
        FrameFormat format,
        ReceiverChoice receiver,
        int workers,
        int wantedLayer,
        int blockSamples,
        FrameContent content) {
    public enum FrameContent {
        OUR_FRAMES,
        /** Any grids, which are demodulated and no more. The receiver is not used. */
        RAW_GRIDS
    }

    /** Decodes every layer. */
    public ReceiveSetup(FrameFormat format, ReceiverChoice receiver, int workers) {
        this(format, receiver, workers, ReceiveChain.ALL_LAYERS, 0, FrameContent.OUR_FRAMES);
    }

    public ReceiveSetup withWantedLayer(int layer) {
        return new ReceiveSetup(format, receiver, workers, layer, blockSamples, content);
    }

    public ReceiveSetup withBlockSamples(int samples) {
        return new ReceiveSetup(format, receiver, workers, wantedLayer, samples, content);
    }

    public ReceiveSetup forRawGrids() {
        return new ReceiveSetup(format, receiver, workers, wantedLayer, blockSamples, FrameContent.RAW_GRIDS);
    }
}
