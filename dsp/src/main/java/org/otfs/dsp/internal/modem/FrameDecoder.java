package org.otfs.dsp.internal.modem;

import java.util.function.BooleanSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.chain.StageClock;
import org.otfs.dsp.internal.chain.StageClock.Stage;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.receiver.Recipe;

/**
 * Everything after synchronisation, from one captured frame to checked bytes. Frames do not depend on each other, so
 * workers can decode side by side, each with its own decoder.
 */
public final class FrameDecoder {
    /** What a frame that fails may cost. */
    public enum Effort {
        USUAL,
        /** Several times more: a search for interference, and feedback. */
        EXTRA
    }

    private enum Interference {
        NOT_SOUGHT,
        ABSENT,
        CUT_OUT
    }

    private final double bandwidthHz;
    private final BodyExtractor extractor;
    private final BodyDecoder decoder;
    private final StageClock clock;
    private final ComplexBuffer[] bodies;
    private final ComplexBuffer[] cleanedBodies;

    /** Made once, so that a frame allocates nothing. */
    private final BooleanSupplier mayFeedBack = this::isFeedbackWorthwhile;

    private CapturedFrame frame;
    private Effort effort = Effort.USUAL;
    private Interference interference = Interference.NOT_SOUGHT;

    /** Decodes {@code wantedLayer}, or {@link ReceiveChain#ALL_LAYERS}. */
    public FrameDecoder(FrameFormat format, double radioRateHz, Recipe recipe, int wantedLayer) {
        GridLayout layout = format.layout();
        bandwidthHz = layout.profile().bandwidthHz();
        frame = new CapturedFrame(format, radioRateHz);
        extractor = new BodyExtractor(layout, frame);
        decoder = new BodyDecoder(format, recipe, wantedLayer);
        clock = decoder.chain().clock();
        bodies = ComplexBuffer.array(layout.topology().antennas(), layout.bodySymbols());
        cleanedBodies = ComplexBuffer.array(bodies.length, layout.bodySymbols());
    }

    /** Fills {@code out} from one frame. */
    public void decode(CapturedFrame captured, Effort allowed, DecodedFrame out) {
        frame = captured;
        effort = allowed;
        interference = Interference.NOT_SOUGHT;
        clock.start();
        extractor.extract(frame, bodies);
        decoder.decode(bodies, mayFeedBack);
        if (effort == Effort.EXTRA && decoder.hasFailed() && findsInterference()) {
            decoder.decodeAgain(cleanedBodies);
        }
        report(out);
    }

    /** Copies out more of the last frame. */
    public void copyDetail(FrameDetail out) {
        decoder.copyDetail(out);
    }

    /** Feedback is wasted on samples that hold interference, so that is ruled out first. */
    private boolean isFeedbackWorthwhile() {
        return effort == Effort.EXTRA && !findsInterference();
    }

    private boolean findsInterference() {
        if (interference == Interference.NOT_SOUGHT) {
            interference = extractor.extractWithoutInterference(frame, cleanedBodies)
                    ? Interference.CUT_OUT
                    : Interference.ABSENT;
            clock.charge(Stage.FILTER);
        }
        return interference == Interference.CUT_OUT;
    }

    private void report(DecodedFrame out) {
        decoder.report(out);
        double seenByPilotsHz = out.carrierOffsetHz;
        out.takeSynchronisation(frame, bandwidthHz);
        out.carrierOffsetHz += seenByPilotsHz;
        out.interference = interference == Interference.CUT_OUT;
        clock.charge(Stage.ESTIMATE);
        out.clock.copyFrom(clock);
    }
}
