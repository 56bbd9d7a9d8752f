package org.otfs.dsp.internal.frame;

import java.util.Arrays;
import java.util.zip.CRC32;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.dsp.receiver.Likelihoods;

/** Jazzer's target for the frame header: any ten bytes, with a right checksum, sent through the real code. */
public final class HeaderFuzzer {
    private static final FrameFormat FORMAT = FrameFormat.of(Profile.NARROW);
    private static final LayerCodes CODES = new LayerCodes(FORMAT.layout(), 0);
    private static final LayerDecoder DECODER = new LayerDecoder(FORMAT, 0);

    private HeaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        LayerResult result = receive(input);
        if (result.hasHeader() && result.header.payloadBytes > FORMAT.payloadCapacity(0, result.header.mcs)) {
            throw new AssertionError("accepted a length of " + result.header.payloadBytes);
        }
    }

    /** The bytes after the tenth become the payload's symbols. */
    static LayerResult receive(byte[] input) {
        byte[] header = Arrays.copyOf(input, HeaderBytes.LENGTH);
        CRC32 crc = new CRC32();
        crc.update(header, 0, 10);
        header[10] = (byte) (crc.getValue() >> 8);
        header[11] = (byte) crc.getValue();
        CODES.scrambleHeader(header, header);
        Likelihoods likelihoods = new Likelihoods(FORMAT.layout().cells());
        Arrays.fill(likelihoods.precision, 1);
        int[] cells = LayerCodes.cellOrder(FORMAT.layout(), 0);
        for (int i = 10; i < Math.min(input.length, cells.length - LayerCodes.HEADER_SYMBOLS); i++) {
            likelihoods.weightedRe[cells[LayerCodes.HEADER_SYMBOLS + i]] = input[i];
        }
        CODES.header().encode(header, 0, cells, 0, new ComplexBuffer(likelihoods.weightedRe, likelihoods.weightedIm));
        DECODER.reset();
        DECODER.decodeHeader(likelihoods);
        DECODER.decodePayload(likelihoods, 1, Decoder.OnFailure.GO_ON);
        return DECODER.result();
    }
}
