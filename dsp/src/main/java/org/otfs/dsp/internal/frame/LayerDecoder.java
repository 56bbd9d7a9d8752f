package org.otfs.dsp.internal.frame;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.coding.SymbolCodec;
import org.otfs.dsp.internal.frame.LayerResult.Outcome;
import org.otfs.dsp.internal.kernel.Triple;

/**
 * A detector's evidence to one layer's header and payload. It can be asked again as the evidence improves, and keeps
 * the codewords that it already has.
 */
public final class LayerDecoder {
    private static final int HEADER_ITERATIONS = 30;

    private final int[] cells;
    private final LayerCodes codes;
    private final HeaderBytes headerBytes = new HeaderBytes();
    private final byte[] scrambled;
    private final boolean[] solved;
    private final ComplexBuffer knownSymbols;
    private final LayerResult result;

    public LayerDecoder(FrameFormat format, int layer) {

        cells = LayerCodes.cellOrder(format.layout(), layer);
        codes = new LayerCodes(format.layout(), layer);
        scrambled = new byte[format.largestPayloadBytes(layer) + LayerCodes.CHECKSUM_BYTES];
        solved = new boolean[codes.mostCodewords()];
        knownSymbols = new ComplexBuffer(format.layout().cells());
        result = new LayerResult(format, layer);
    }

    public LayerResult result() {
        return result;
    }

    /** Returns a grid whose header cells hold the header's symbols, once there is a header. */
    public ComplexBuffer knownSymbols() {
        return knownSymbols;
    }

    /** Forgets the last frame. */
    public void reset(boolean present) {
        result.outcome = present ? Outcome.BAD_HEADER : Outcome.ABSENT;
        result.iterations = 0;
        result.evm = Float.NaN;
        Arrays.fill(solved, false);
    }

    /** Tells whether better evidence could still change the outcome. */
    public boolean isPending() {
        return result.outcome == Outcome.BAD_HEADER || result.outcome == Outcome.BAD_PAYLOAD;
    }

    /** Returns true if this call found the header. */
    public boolean decodeHeader(Triple evidence) {
        if (result.outcome != Outcome.BAD_HEADER
                || !codes.header().decode(evidence, cells, 0, HEADER_ITERATIONS, scrambled, 0)) {
            return false;
        }
        codes.scrambleHeader(scrambled, headerBytes.bytes());
        HeaderBytes.Verdict verdict = headerBytes.read(result.header);
        if (verdict == HeaderBytes.Verdict.UNSUPPORTED) {
            result.outcome = Outcome.UNSUPPORTED;
        }
        if (verdict != HeaderBytes.Verdict.GOOD
                || result.header.payloadBytes > codes.payload(result.header.mcs).bytes() - LayerCodes.CHECKSUM_BYTES) {
            return false;
        }
        codes.header().encode(scrambled, 0, cells, 0, knownSymbols);
        result.outcome = Outcome.BAD_PAYLOAD;
        return true;
    }

    /** Decodes the codewords that hold the payload. A {@code hasty} attempt ends at the first that fails. */
    public void decodePayload(Triple evidence, int maxIterations, boolean hasty) {
        if (result.outcome != Outcome.BAD_PAYLOAD) {
            return;
        }
        LayerCodes.Payload code = codes.payload(result.header.mcs);
        for (int codeword = 0; codeword < codewordsInUse(code); codeword++) {
            if (!solved[codeword] && !decodeCodeword(code, codeword, evidence, maxIterations) && hasty) {
                return;
            }
        }
        check(code, evidence);
    }

    /** Decodes every codeword, and overwrites the mean and energy of its symbols with what the decoder believes. */
    public void feedBack(Triple evidence, int maxIterations, Triple moments) {
        if (!result.hasHeader() || !result.header.mcs.isCoded()) {
            decodePayload(evidence, maxIterations, false);
            return;
        }
        LayerCodes.Payload code = codes.payload(result.header.mcs);
        SymbolCodec codec = code.codec();
        for (int codeword = 0; codeword < code.codewords(); codeword++) {
            int first = code.firstCell(codeword);
            if (solved[codeword] || decodeCodeword(code, codeword, evidence, maxIterations)) {
                codec.encode(scrambled, codeword * codec.bytes(), cells, first, knownSymbols);
                for (int i = first; i < first + codec.symbols(); i++) {
                    moments.re[cells[i]] = knownSymbols.re[cells[i]];
                    moments.im[cells[i]] = knownSymbols.im[cells[i]];
                    moments.power[cells[i]] = knownSymbols.power(cells[i]);
                }
            } else {
                codec.expect(cells, first, moments);
            }
        }
        if (!result.isOk()) {
            check(code, evidence);
        }
    }

    private boolean decodeCodeword(LayerCodes.Payload code, int codeword, Triple evidence, int maxIterations) {
        SymbolCodec codec = code.codec();
        solved[codeword] = codec.decode(
                evidence, cells, code.firstCell(codeword), maxIterations, scrambled, codeword * codec.bytes());
        return solved[codeword];
    }

    private int codewordsInUse(LayerCodes.Payload code) {
        return (result.header.payloadBytes + LayerCodes.CHECKSUM_BYTES - 1)
                        / code.codec().bytes()
                + 1;
    }

    private void check(LayerCodes.Payload code, Triple evidence) {
        int length = result.header.payloadBytes;
        codes.scramblePayload(result.header, scrambled, result.payload, length + LayerCodes.CHECKSUM_BYTES);
        result.evm = headerEvm(evidence);
        if (HeaderBytes.getInt(result.payload, length, LayerCodes.CHECKSUM_BYTES)
                == headerBytes.checksum(result.payload, length)) {
            result.outcome = Outcome.OK;
            return;
        }
        for (int codeword = 0; codeword < codewordsInUse(code); codeword++) {
            if (!solved[codeword]) {
                return;
            }
        }
        // Some codeword is valid and wrong, and there is no telling which.
        Arrays.fill(solved, false);
    }

    private float headerEvm(Triple evidence) {
        float squares = 0;
        for (int i = 0; i < LayerCodes.HEADER_SYMBOLS; i++) {
            int cell = cells[i];
            float re = evidence.re[cell] / evidence.power[cell] - knownSymbols.re[cell];
            float im = evidence.im[cell] / evidence.power[cell] - knownSymbols.im[cell];
            squares += re * re + im * im;
        }
        return (float) Math.sqrt(squares / LayerCodes.HEADER_SYMBOLS);
    }
}
