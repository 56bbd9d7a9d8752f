package org.otfs.transceiver.internal.measure;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerCodes;
import org.otfs.dsp.internal.frame.LayerDecoder;
import org.otfs.dsp.internal.frame.LayerEncoder;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.kernel.Triple;

/** Compares one layer of each frame with the test pattern. It takes the frames in order, on one thread. */
final class LayerErrors {
    /** For a frame that the receiver gave up without a guess. More would not save it. */
    private static final int GUESS_ITERATIONS = 5;

    /** How far from its expected time, in frame periods, a frame without a header may arrive. */
    private static final double TIMING_TOLERANCE = 0.05;

    /** After this many frames the period is not known well enough to name a frame by its time. */
    private static final int MOST_FRAMES_BY_TIME = 1000;

    long frames;
    long failedFrames;
    long headerlessFrames;
    long missedFrames;
    long rawBits;
    long rawErrors;
    long codedBits;
    long codedErrors;

    private final int layer;
    private final int[] cells;
    private final TestPattern pattern;
    private final LayerEncoder encoder;
    private final LayerDecoder decoder;
    private final FrameHeader header = new FrameHeader();
    private final byte[] payload;
    private final ComplexBuffer symbols;

    /** The same arrays as {@link #symbols}, in the form that a constellation decides on. */
    private final Triple sent;

    /** The last frame with a good header. */
    private int anchorSequence = -1;

    private long anchorSample;
    private double periodSamples = Double.NaN;
    private int stepsSinceAnchor;
    private int countedSinceAnchor;

    LayerErrors(FrameFormat format, int layer) {
        this.layer = layer;
        cells = LayerCodes.cellOrder(format.layout(), layer);
        pattern = new TestPattern(format);
        encoder = new LayerEncoder(format, layer);
        decoder = new LayerDecoder(format, layer);
        payload = new byte[format.largestPayloadBytes(layer)];
        sent = new Triple(format.layout().cells());
        symbols = new ComplexBuffer(sent.re, sent.im);
        Arrays.fill(sent.power, 1);
    }

    void add(LayerResult result, Triple evidence, long radioSample) {
        if (result.hasHeader() && result.header.kind == FrameHeader.KIND_TEST_PATTERN) {
            anchor(result.header.sequence, radioSample);
            countRaw(result.header.sequence, result.header.mcs, evidence);
            countCoded(result, evidence);
            failedFrames += result.isOk() ? 0 : 1;
        } else if (result.outcome == LayerResult.Outcome.BAD_HEADER) {
            addHeaderless(evidence, radioSample);
        }
    }

    /** Leaving out the worst frames would flatter the raw rate, so they are named by when they came. */
    private void addHeaderless(Triple evidence, long radioSample) {
        double periods = (radioSample - anchorSample) / periodSamples;
        int steps = (int) Math.round(periods);
        if (Math.abs(periods - steps) < TIMING_TOLERANCE && steps > stepsSinceAnchor && steps <= MOST_FRAMES_BY_TIME) {
            stepsSinceAnchor = steps;
            countedSinceAnchor++;
            countRaw(anchorSequence + steps, header.mcs, evidence);
            headerlessFrames++;
            failedFrames++;
        }
    }

    private void anchor(int sequence, long radioSample) {
        int steps = (sequence - anchorSequence) & FrameHeader.SEQUENCE_MASK;
        // A number that goes back is a transmitter that started again.
        if (anchorSequence >= 0 && steps > 0 && steps < FrameHeader.SEQUENCE_MASK / 2) {
            missedFrames += Math.max(0, steps - 1 - countedSinceAnchor);
            periodSamples = (double) (radioSample - anchorSample) / steps;
        }
        anchorSequence = sequence;
        anchorSample = radioSample;
        stepsSinceAnchor = 0;
        countedSinceAnchor = 0;
    }

    private void countRaw(int sequence, Mcs mcs, Triple evidence) {
        pattern.write(layer, sequence, mcs, header, payload);
        encoder.encode(header, payload, 0, symbols);
        Constellation constellation = Constellation.withBits(mcs.bitsPerSymbol());
        for (int i = LayerCodes.HEADER_SYMBOLS; i < cells.length; i++) {
            rawErrors +=
                    Integer.bitCount(constellation.decide(evidence, cells[i]) ^ constellation.decide(sent, cells[i]));
        }
        rawBits += (long) (cells.length - LayerCodes.HEADER_SYMBOLS) * mcs.bitsPerSymbol();
        frames++;
    }

    private void countCoded(LayerResult result, Triple evidence) {
        // The EVM is measured along with the checksum: without one, the payload is still an earlier frame's.
        LayerResult guess = Float.isNaN(result.evm) && !result.isOk() ? guessFrom(evidence) : result;
        if (guess.hasHeader()) {
            for (int i = 0; i < header.payloadBytes; i++) {
                codedErrors += Integer.bitCount((guess.payload[i] ^ payload[i]) & 0xFF);
            }
            codedBits += 8L * header.payloadBytes;
        }
    }

    private LayerResult guessFrom(Triple evidence) {
        decoder.reset(true);
        decoder.decodeHeader(evidence);
        decoder.decodePayload(evidence, GUESS_ITERATIONS, false);
        return decoder.result();
    }
}
