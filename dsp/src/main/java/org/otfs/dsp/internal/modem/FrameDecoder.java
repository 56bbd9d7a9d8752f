package org.otfs.dsp.internal.modem;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.chain.StageClock;
import org.otfs.dsp.internal.chain.StageClock.Stage;
import org.otfs.dsp.internal.frame.LayerResult.Outcome;
import org.otfs.dsp.internal.ofdm.OfdmLayout;
import org.otfs.dsp.internal.ofdm.PrefixCorrelator;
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

    /** How clearly OFDM's pilots must show, in standard deviations, in a frame that has its prefixes. */
    private static final double PILOTS_WITH_PREFIXES = 0.5;

    /** The same in one that has not. OTFS passes this about once in 4000 frames. */
    private static final double PILOTS_ALONE = 3.5;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record OfdmParts(OfdmBodyDecoder decoder, ComplexBuffer[] freshBodies) {}

    private final double bandwidthHz;
    private final BodyExtractor extractor;
    private final BodyDecoder decoder;
    private final StageClock clock;
    private final ComplexBuffer[] bodies;
    private final ComplexBuffer[] cleanedBodies;

    /** Is there if the layout can have OFDM. */
    private final @Nullable PrefixCorrelator prefixes;

    /** Likewise. */
    private final @Nullable OfdmParts ofdmParts;

    /** Made once, so that a frame allocates nothing. */
    private final BooleanSupplier mayFeedBack = this::isFeedbackWorthwhile;

    private CapturedFrame frame;
    private Waveform waveform = Waveform.OTFS;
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
        prefixes = Waveform.OFDM.suits(layout) ? new PrefixCorrelator(new OfdmLayout(layout)) : null;
        ofdmParts = prefixes == null
                ? null
                : new OfdmParts(
                        new OfdmBodyDecoder(format, clock), ComplexBuffer.array(bodies.length, layout.bodySymbols()));
    }

    /** Fills {@code out} from one frame. Only a good OFDM header keeps a frame from the OTFS receiver. */
    public void decode(CapturedFrame captured, Effort allowed, DecodedFrame out) {
        frame = captured;
        effort = allowed;
        interference = Interference.NOT_SOUGHT;
        clock.start();
        extractor.extract(frame, bodies);
        boolean hasOfdmPilots = prefixes != null && prefixes.findsPrefixes(bodies) && decodeOfdm();
        if (hasOfdmPilots && ofdm().result().outcome != Outcome.BAD_HEADER) {
            ofdm().report(out);
        } else {
            decodeOtfs(out);
            if (out.layers[0].outcome == Outcome.BAD_HEADER && (hasOfdmPilots || decodeHiddenOfdm())) {
                ofdm().report(out);
            }
        }
        finishReport(out);
    }

    /** Copies out more of the last frame. */
    public void copyDetail(FrameDetail out) {
        if (waveform == Waveform.OFDM) {
            ofdm().copyDetail(out);
        } else {
            decoder.copyDetail(out);
        }
    }

    private void decodeOtfs(DecodedFrame out) {
        decoder.decode(bodies, mayFeedBack);
        if (effort == Effort.EXTRA && decoder.hasFailed() && interference() != Interference.ABSENT) {
            decoder.decodeAgain(cleanedBodies);
        }
        decoder.report(out);
        out.waveform = Waveform.OTFS;
    }

    /** Tells whether the bodies have OFDM's pilots, and decodes them if so. */
    private boolean decodeOfdm() {
        ofdm().demodulate(bodies);
        if (!(ofdm().pilotDeviations() > PILOTS_WITH_PREFIXES)) {
            return false;
        }
        ofdm().decode(mayFeedBack);
        if (effort == Effort.EXTRA && ofdm().result().hasFailed() && interference() == Interference.CUT_OUT) {
            ofdm().decodeAgain(cleanedBodies);
        }
        return true;
    }

    /** A tone or a very fast channel hides the prefixes. The OTFS receiver has turned its bodies, so this takes new ones. */
    private boolean decodeHiddenOfdm() {
        if (prefixes == null || effort != Effort.EXTRA) {
            return false;
        }
        ComplexBuffer[] fresh = ofdmParts().freshBodies;
        if (interference == Interference.CUT_OUT) {
            extractor.extractWithoutInterference(frame, fresh);
        } else {
            extractor.extract(frame, fresh);
        }
        ofdm().demodulate(fresh);
        if (!(ofdm().pilotDeviations() > PILOTS_ALONE)) {
            return false;
        }
        ofdm().decode(() -> true);
        return true;
    }

    private OfdmBodyDecoder ofdm() {
        return ofdmParts().decoder;
    }

    private OfdmParts ofdmParts() {
        return Objects.requireNonNull(ofdmParts);
    }

    /** Feedback is wasted on samples that hold interference, so that is ruled out first. */
    private boolean isFeedbackWorthwhile() {
        return effort == Effort.EXTRA && interference() != Interference.CUT_OUT;
    }

    private Interference interference() {
        if (interference == Interference.NOT_SOUGHT) {
            interference = extractor.extractWithoutInterference(frame, cleanedBodies);
            clock.charge(Stage.FILTER);
        }
        return interference;
    }

    private void finishReport(DecodedFrame out) {
        waveform = out.waveform;
        double seenByPilotsHz = out.carrierOffsetHz;
        out.takeSynchronisation(frame, bandwidthHz);
        out.carrierOffsetHz += seenByPilotsHz;
        out.interference = interference == Interference.CUT_OUT;
        clock.charge(Stage.ESTIMATE);
        out.clock.copyFrom(clock);
    }
}
