package org.otfs.dsp;

import java.util.Objects;
import java.util.function.Consumer;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.dsp.internal.modem.InlineReceiver;
import org.otfs.dsp.internal.modem.StreamFrameView;

/**
 * Turns samples, in blocks of any size, into frames. It starts no thread: the listener is called from within
 * {@link #push} and {@link #flush}, in the order of arrival, for each frame of a byte stream that passes its checksum.
 */
public final class Receiver {
    private final InlineReceiver chain;
    private final StreamFrameView view;
    private final ComplexBuffer[] antenna = new ComplexBuffer[1];

    /** Makes one of the two built-in receivers. */
    public Receiver(Profile profile, double sampleRateHz, ReceiverKind kind, Consumer<ReceivedFrame> listener) {
        FrameFormat format = FrameFormat.of(profile);
        view = new StreamFrameView(format, listener);
        chain = new InlineReceiver(
                format,
                sampleRateHz,
                new FrameDecoder(format, sampleRateHz, kind, FrameDecoder.ALL_LAYERS),
                view::offer);
    }

    /** Makes the paper's receiver with a detector of one's own. */
    public Receiver(Profile profile, double sampleRateHz, Detector detector, Consumer<ReceivedFrame> listener) {
        FrameFormat format = FrameFormat.of(profile);
        view = new StreamFrameView(format, listener);
        chain = new InlineReceiver(format, sampleRateHz, new FrameDecoder(format, sampleRateHz, detector), view::offer);
    }

    /** Takes the next samples, at any level. Values that are not finite count as zero. */
    public void push(ComplexBuffer samples, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, samples.length());
        antenna[0] = samples;
        chain.push(antenna, offset, count);
    }

    /** Finishes any frame under way, as at the end of a recording. More samples may follow. */
    public void flush() {
        chain.flush();
    }

    /** Returns how many frames were found, good or not. */
    public long framesDetected() {
        return view.framesOffered();
    }
}
