package org.otfs.dsp;

import java.util.Objects;
import java.util.function.Consumer;
import org.otfs.dsp.internal.detection.DetectorAdapter;
import org.otfs.dsp.internal.modem.InlineReceiver;
import org.otfs.dsp.internal.modem.StreamFrameView;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;

/**
 * Turns samples, in blocks of any size, into frames. It starts no thread: the listener is called from within
 * {@link #push} and {@link #flush}, in the order of arrival, for each frame of a byte stream that passes its checksum.
 *
 * <p>What the listener throws comes out of that call. Its frame is not given again, and the next call goes on with the
 * samples after it. The listener may call {@link #flush}, which then follows the samples at hand, but not {@link #push}.
 */
public final class Receiver {
    private final InlineReceiver chain;
    private final StreamFrameView view;
    private final ComplexBuffer[] antenna = new ComplexBuffer[1];

    /** Makes the receiver that {@code otfs rx} uses when none is named. */
    public Receiver(Profile profile, double sampleRateHz, Consumer<ReceivedFrame> listener) {
        this(profile, sampleRateHz, Recipes.defaultFor(new GridLayout(profile, Topology.SINGLE)), listener);
    }

    /** Makes any receiver, built in or one's own. */
    public Receiver(Profile profile, double sampleRateHz, Recipe recipe, Consumer<ReceivedFrame> listener) {
        FrameFormat format = FrameFormat.of(profile);
        view = new StreamFrameView(format, listener);
        chain = new InlineReceiver(format, sampleRateHz, recipe, view::offer);
    }

    /** Makes {@link Recipes#MP} or {@link Recipes#EP}. */
    public Receiver(Profile profile, double sampleRateHz, ReceiverKind kind, Consumer<ReceivedFrame> listener) {
        this(profile, sampleRateHz, kind == ReceiverKind.MP ? Recipes.MP : Recipes.EP, listener);
    }

    /** Makes the paper's receiver with a detector of one's own. */
    public Receiver(Profile profile, double sampleRateHz, Detector detector, Consumer<ReceivedFrame> listener) {
        this(profile, sampleRateHz, Recipes.MP.withDetector(group -> new DetectorAdapter(detector, group)), listener);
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
