package org.otfs.dsp.internal.frame;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.Constellation;

/** Header and payload to one layer's cells: checksum, scrambler, LDPC, QAM and interleaver. */
public final class LayerEncoder {

    private final int[] cells;
    private final LayerCodes codes;
    private final HeaderBytes headerBytes = new HeaderBytes();
    private final byte[] block;

    public LayerEncoder(FrameFormat format, int layer) {

        cells = LayerCodes.cellOrder(format.layout(), layer);
        codes = new LayerCodes(format.layout(), layer);
        block = new byte[format.largestPayloadBytes(layer) + LayerCodes.CHECKSUM_BYTES];
    }

    /** Writes how many bits each data cell of the layer carries. The header is QPSK under any scheme. */
    public void listBitsPerSymbol(Mcs mcs, byte[] bitsOfCell) {
        for (int i = 0; i < cells.length; i++) {
            bitsOfCell[cells[i]] =
                    (byte) (i < LayerCodes.HEADER_SYMBOLS ? Constellation.QPSK.bitsPerSymbol() : mcs.bitsPerSymbol());
        }
    }

    /** Writes every data cell of the layer and no other. The header gives the payload's length. */
    public void encode(FrameHeader header, byte[] payload, int offset, ComplexBuffer grid) {
        LayerCodes.Payload code = codes.payload(header.mcs);
        int length = header.payloadBytes;
        if (length < 0 || length > code.bytes() - LayerCodes.CHECKSUM_BYTES) {
            throw new IllegalArgumentException("a frame of " + header.mcs + " holds "
                    + (code.bytes() - LayerCodes.CHECKSUM_BYTES) + " bytes, not " + length);
        }

        headerBytes.write(header);
        codes.scrambleHeader(headerBytes.bytes(), block);
        codes.header().encode(block, 0, cells, 0, grid);

        System.arraycopy(payload, offset, block, 0, length);
        HeaderBytes.putInt(block, length, LayerCodes.CHECKSUM_BYTES, headerBytes.checksum(block, length));
        Arrays.fill(block, length + LayerCodes.CHECKSUM_BYTES, code.bytes(), (byte) 0);
        codes.scramblePayload(header, block, block, code.bytes());
        for (int codeword = 0; codeword < code.codewords(); codeword++) {
            code.codec().encode(block, codeword * code.codec().bytes(), cells, code.firstCell(codeword), grid);
        }

        Constellation constellation = Constellation.withBits(header.mcs.bitsPerSymbol());
        int labelMask = (1 << constellation.bitsPerSymbol()) - 1;
        for (int i = code.firstCell(code.codewords()); i < cells.length; i++) {
            grid.set(cells[i], constellation.re(i & labelMask), constellation.im(i & labelMask));
        }
    }
}
