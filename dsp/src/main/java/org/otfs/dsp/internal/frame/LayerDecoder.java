package org.otfs.dsp.internal.frame;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.coding.SoftDemapper;
import org.otfs.dsp.internal.coding.SymbolCodec;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.frame.LayerResult.Outcome;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * Decodes one layer of a frame as it is sent on the air: header, payload and checksum. It keeps the codewords that it
 * already has.
 */
public final class LayerDecoder implements Decoder {
    private static final int HEADER_ITERATIONS = 30;

    private final int[] cells;
    private final LayerCodes codes;
    private final HeaderBytes headerBytes = new HeaderBytes();
    private final byte[] scrambled;
    private final boolean[] solved;
    private final ComplexBuffer knownSymbols;
    private final LayerResult result;
    private final SoftDemapper demapper;

    /** The header's cells alone, so that it needs no pass over the grid. */
    private final Likelihoods headerLikelihoods = new Likelihoods(LayerCodes.HEADER_SYMBOLS);

    private final SoftDemapper headerDemapper = new SoftDemapper(
            LayerCodes.HEADER_SYMBOLS,
            IntStream.range(0, LayerCodes.HEADER_SYMBOLS).toArray());

    public LayerDecoder(FrameFormat format, int layer) {

        cells = LayerCodes.cellOrder(format.layout(), layer);
        codes = new LayerCodes(format.layout(), layer);
        scrambled = new byte[format.largestPayloadBytes(layer) + LayerCodes.CHECKSUM_BYTES];
        solved = new boolean[codes.mostCodewords()];
        knownSymbols = new ComplexBuffer(format.layout().cells());
        result = new LayerResult(format, layer);
        demapper = new SoftDemapper(format.layout().cells(), cells);
    }

    public LayerResult result() {
        return result;
    }

    /** Forgets the last frame. */
    public void reset() {
        result.outcome = Outcome.BAD_HEADER;
        result.evm = Float.NaN;
        result.hasGuess = false;
        Arrays.fill(solved, false);
    }

    /** Starts a frame whose header is given, as when its errors are to be counted. */
    void reset(FrameHeader header) {
        reset();
        result.header.copyFrom(header);
        headerBytes.write(header);
        result.outcome = Outcome.BAD_PAYLOAD;
    }

    @Override
    public int[] cells() {
        return cells;
    }

    @Override
    public @Nullable Mcs mcs() {
        return result.hasHeader() ? result.header.mcs : null;
    }

    @Override
    public void describe(SymbolPrior prior, Constellation guess) {
        if (result.hasHeader()) {
            prior.assume(
                    Constellation.withBits(result.header.mcs.bitsPerSymbol()), knownSymbols, LayerCodes.HEADER_SYMBOLS);
        } else {
            prior.assume(guess);
        }
    }

    @Override
    public boolean isPending() {
        return result.hasFailed();
    }

    @Override
    public boolean decodeHeader(Likelihoods likelihoods) {
        if (result.outcome == Outcome.BAD_PAYLOAD) {
            // A payload without hope is never tried, and its frame needs an EVM all the same.
            result.evm = headerEvm(likelihoods);
        }
        if (result.outcome != Outcome.BAD_HEADER || !decodeHeaderCodeword(likelihoods)) {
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
        result.evm = headerEvm(likelihoods);
        result.outcome = Outcome.BAD_PAYLOAD;
        return true;
    }

    @Override
    public void decodePayload(Likelihoods likelihoods, int maxIterations, OnFailure onFailure) {
        if (result.outcome != Outcome.BAD_PAYLOAD) {
            return;
        }
        LayerCodes.Payload code = codes.payload(result.header.mcs);
        demapper.take(likelihoods, code.codec().constellation());
        for (int codeword = 0; codeword < codewordsInUse(code); codeword++) {
            if (!solved[codeword] && !decodeCodeword(code, codeword, maxIterations) && onFailure == OnFailure.GIVE_UP) {
                return;
            }
        }
        check(code, likelihoods);
    }

    @Override
    public void feedBack(Likelihoods likelihoods, int maxIterations, SymbolMoments moments) {
        if (!result.hasHeader() || !result.header.mcs.isCoded()) {
            decodePayload(likelihoods, maxIterations, OnFailure.GO_ON);
            return;
        }
        LayerCodes.Payload code = codes.payload(result.header.mcs);
        SymbolCodec codec = code.codec();
        demapper.take(likelihoods, codec.constellation());
        for (int codeword = 0; codeword < code.codewords(); codeword++) {
            int first = code.firstCell(codeword);
            if (solved[codeword] || decodeCodeword(code, codeword, maxIterations)) {
                codec.encode(scrambled, codeword * codec.bytes(), cells, first, knownSymbols);
                for (int i = first; i < first + codec.symbols(); i++) {
                    moments.mean.re[cells[i]] = knownSymbols.re[cells[i]];
                    moments.mean.im[cells[i]] = knownSymbols.im[cells[i]];
                    moments.energy[cells[i]] = knownSymbols.power(cells[i]);
                }
            } else {
                codec.expect(cells, first, moments);
            }
        }
        if (!result.isOk()) {
            check(code, likelihoods);
        }
    }

    private boolean decodeHeaderCodeword(Likelihoods likelihoods) {
        for (int i = 0; i < LayerCodes.HEADER_SYMBOLS; i++) {
            headerLikelihoods.weightedRe[i] = likelihoods.weightedRe[cells[i]];
            headerLikelihoods.weightedIm[i] = likelihoods.weightedIm[cells[i]];
        }
        headerDemapper.take(headerLikelihoods, Constellation.QPSK);
        return codes.header().decode(headerDemapper, 0, HEADER_ITERATIONS, scrambled, 0);
    }

    private boolean decodeCodeword(LayerCodes.Payload code, int codeword, int maxIterations) {
        SymbolCodec codec = code.codec();
        solved[codeword] =
                codec.decode(demapper, code.firstCell(codeword), maxIterations, scrambled, codeword * codec.bytes());
        return solved[codeword];
    }

    private int codewordsInUse(LayerCodes.Payload code) {
        return (result.header.payloadBytes + LayerCodes.CHECKSUM_BYTES - 1)
                        / code.codec().bytes()
                + 1;
    }

    private void check(LayerCodes.Payload code, Likelihoods likelihoods) {
        int length = result.header.payloadBytes;
        codes.scramblePayload(result.header, scrambled, result.payload, length + LayerCodes.CHECKSUM_BYTES);
        result.evm = headerEvm(likelihoods);
        result.hasGuess = true;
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

    private float headerEvm(Likelihoods likelihoods) {
        float squares = 0;
        for (int i = 0; i < LayerCodes.HEADER_SYMBOLS; i++) {
            int cell = cells[i];
            float re = likelihoods.weightedRe[cell] / likelihoods.precision[cell] - knownSymbols.re[cell];
            float im = likelihoods.weightedIm[cell] / likelihoods.precision[cell] - knownSymbols.im[cell];
            squares += re * re + im * im;
        }
        return (float) Math.sqrt(squares / LayerCodes.HEADER_SYMBOLS);
    }
}
