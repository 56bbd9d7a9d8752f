package org.otfs.transceiver.internal.pipeline;

import java.io.IOException;
import java.util.function.Supplier;
import org.otfs.radio.SampleBlock;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.InputFaults;

/**
 * What comes out of a receive pipeline. Arguments are reused after the call, time spent here is the pipeline's, and an
 * exception stops it.
 */
public interface ReceiveObserver {
    /** Is given, before anything else, the way to ask what is wrong with the samples. Any thread may use it. */
    default void onStart(Supplier<InputFaults> faults) {}

    /**
     * Sees each block on the synchroniser's thread. Its gap includes the blocks that the pipeline dropped.
     *
     * @param firstSample its place in the stream, on the scale of {@link FrameReport#startSample}
     */
    default void onSamples(SampleBlock block, long firstSample) throws IOException {}

    /**
     * Tells whether the frame that is being decoded should {@link FrameReport#hasDetail}. Any thread may ask. An observer
     * that ever says yes must do so at the start, when the room for it is made.
     */
    default boolean wantsDetail() {
        return false;
    }

    /** The same for {@link FrameReport#grids}, which come with the other detail. */
    default boolean wantsGrids() {
        return false;
    }

    /**
     * Sees every frame found, good or not, in order, on the last stage's thread.
     *
     * @param arrivalNanos the {@link System#nanoTime} at which the block that completed the frame was read
     */
    default void onFrame(FrameReport frame, long arrivalNanos) throws IOException {}
}
