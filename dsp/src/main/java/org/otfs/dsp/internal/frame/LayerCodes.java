package org.otfs.dsp.internal.frame;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.LdpcCode;
import org.otfs.dsp.internal.coding.SymbolCodec;
import org.otfs.dsp.internal.grid.Constellation;

/** One layer's codecs, all made in advance since any frame may name any MCS. */
final class LayerCodes {
    /** A codec and how many codewords of it fill the payload. */
    record Payload(SymbolCodec codec, int codewords) {
        int firstCell(int codeword) {
            return FrameFormat.HEADER_SYMBOLS + codeword * codec.symbols();
        }

        int bytes() {
            return codewords * codec.bytes();
        }
    }

    private final SymbolCodec header = new SymbolCodec(
            Constellation.QPSK,
            LdpcCode.of(LdpcCode.SHORT_LENGTH, 0.5),
            HeaderBytes.LENGTH,
            FrameFormat.HEADER_SYMBOLS);
    private final Map<Mcs, Payload> payloads = new EnumMap<>(Mcs.class);

    LayerCodes(FrameFormat format, int layer) {
        for (Mcs mcs : Mcs.values()) {
            FrameFormat.Codewords plan = format.codewords(layer, mcs);
            LdpcCode code = mcs.isCoded() ? LdpcCode.of(plan.length(), mcs.codeRate()) : null;
            Constellation constellation = Constellation.withBits(mcs.bitsPerSymbol());
            payloads.put(
                    mcs,
                    new Payload(
                            new SymbolCodec(constellation, code, plan.bytesEach(), plan.symbolsEach()), plan.count()));
        }
    }

    SymbolCodec header() {
        return header;
    }

    Payload payload(Mcs mcs) {
        return Objects.requireNonNull(payloads.get(mcs));
    }

    int mostCodewords() {
        return payloads.values().stream().mapToInt(Payload::codewords).max().orElseThrow();
    }
}
