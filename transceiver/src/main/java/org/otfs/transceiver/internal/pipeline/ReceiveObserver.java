package org.otfs.transceiver.internal.pipeline;

import java.io.IOException;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.radio.SampleBlock;

/**
 * What comes out of a receive pipeline. Arguments are reused after the call, time spent here is the pipeline's, and an
 * exception stops it.
 */
public interface ReceiveObserver {
    /**
     * Sees each block on the synchroniser's thread. Its gap includes the blocks that the pipeline dropped.
     *
     * @param firstSample its place in the stream, on the scale of {@link DecodedFrame#radioSample}
     */
    default void onSamples(SampleBlock block, long firstSample) throws IOException {}

    /**
     * Sees each frame on its worker's thread, so in any order and several at once, while the decoder still holds it. One
     * that proves a false alarm never reaches {@link #onFrame}.
     */
    default void onDecoded(FrameDecoder decoder, DecodedFrame frame) throws IOException {}

    /**
     * Sees every frame found, good or not, in order, on the last stage's thread.
     *
     * @param arrivalNanos the {@link System#nanoTime} at which the block that completed the frame was read
     */
    default void onFrame(DecodedFrame frame, long arrivalNanos) throws IOException {}
}
