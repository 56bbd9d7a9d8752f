package org.otfs.dsp.internal.coding;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * Turns a fixed number of bytes into a fixed number of QAM symbols and back, through one LDPC codeword or uncoded.
 *
 * <p>The code is fitted to the symbols as in 802.11n: data bits that are not needed are zeros and are not sent, and
 * parity bits are left out, or repeated, at even steps along the staircase.
 */
public final class SymbolCodec {
    private static final short KNOWN_ZERO = 4000;

    private record Code(LdpcEncoder encoder, LdpcDecoder decoder, int dataBits) {}

    private final Constellation constellation;

    private final int bytes;
    private final int symbols;
    private final @Nullable Code code;
    private final int[] sentBits;
    /** For each parity bit, where it was first sent, or else the place of a zero behind all that was. */
    private final int[] paritySources;

    /** The sent bits that repeat an earlier one. */
    private final int[] repeats;

    private final byte[] codeword;
    private final short[] received;
    private final short[] beliefs;
    private final long[] signs;

    /** Without a code, the bytes are sent as they are and zeros fill the last symbols. */
    public SymbolCodec(Constellation constellation, @Nullable LdpcCode ldpc, int bytes, int symbols) {
        this.constellation = constellation;

        this.bytes = bytes;
        this.symbols = symbols;
        sentBits = new int[symbols * constellation.bitsPerSymbol()];
        Arrays.setAll(sentBits, i -> i);
        code = ldpc == null ? null : new Code(new LdpcEncoder(ldpc), new LdpcDecoder(ldpc), ldpc.dataBits());
        if (ldpc != null) {
            int parityBits = ldpc.length() - ldpc.dataBits();
            int paritySent = sentBits.length - 8 * bytes;
            for (int i = 0; i < paritySent; i++) {
                int step = i * parityBits / paritySent;
                sentBits[8 * bytes + i] =
                        ldpc.dataBits() + step % ldpc.layers() * ldpc.blockSize() + step / ldpc.layers();
            }
        }
        codeword = new byte[ldpc == null ? sentBits.length : ldpc.length()];
        received = new short[sentBits.length + 1];
        paritySources = new int[ldpc == null ? 0 : ldpc.length() - ldpc.dataBits()];
        Arrays.fill(paritySources, sentBits.length);
        for (int i = sentBits.length - 1; ldpc != null && i >= 8 * bytes; i--) {
            paritySources[sentBits[i] - ldpc.dataBits()] = i;
        }
        int[] later = new int[sentBits.length];
        int count = 0;
        for (int i = 1; i < sentBits.length; i++) {
            if (sentBits[i] == sentBits[i - 1]) {
                later[count++] = i;
            }
        }
        repeats = Arrays.copyOf(later, count);
        beliefs = new short[codeword.length];
        signs = new long[2 * bytes];
    }

    public Constellation constellation() {
        return constellation;
    }

    public int bytes() {
        return bytes;
    }

    public int symbols() {
        return symbols;
    }

    /** Writes the symbols into the cells of {@code grid} that are listed from {@code firstCell} on. */
    public void encode(byte[] data, int dataAt, int[] cells, int firstCell, ComplexBuffer grid) {
        Bits.unpack(data, dataAt, bytes, codeword);
        if (code != null) {
            code.encoder.encode(codeword);
        }
        int bitsPerSymbol = constellation.bitsPerSymbol();
        for (int symbol = 0, bit = 0; symbol < symbols; symbol++) {
            int label = 0;
            for (int end = bit + bitsPerSymbol; bit < end; bit += 2) {
                label = label << 2 | codeword[sentBits[bit]] << 1 | codeword[sentBits[bit + 1]];
            }
            int cell = cells[firstCell + symbol];
            grid.re[cell] = constellation.re(label);
            grid.im[cell] = constellation.im(label);
        }
    }

    /** Writes the likeliest bytes, and tells whether they form a codeword. Uncoded bytes always do. The demapper must have taken the grid with this {@link #constellation}. */
    public boolean decode(SoftDemapper demapper, int firstCell, int maxIterations, byte[] data, int dataAt) {
        boolean valid = true;
        if (code == null) {
            demapper.softBits(firstCell, symbols, beliefs);
        } else {
            demapper.softBits(firstCell, symbols, received);
            System.arraycopy(received, 0, beliefs, 0, 8 * bytes);
            Arrays.fill(beliefs, 8 * bytes, code.dataBits, KNOWN_ZERO);
            placeParity(code.dataBits);
            valid = code.decoder.decode(beliefs, maxIterations);
        }
        Kernels.LDPC.packSigns(beliefs, signs, data, dataAt, bytes);
        return valid;
    }

    /** Writes each symbol's mean and energy, as believed after the last {@link #decode}. */
    public void expect(int[] cells, int firstCell, SymbolMoments moments) {
        for (int i = 0; i < sentBits.length; i++) {
            received[i] = beliefs[sentBits[i]];
        }
        for (int symbol = 0; symbol < symbols; symbol++) {
            constellation.expect(received, symbol * constellation.bitsPerSymbol(), moments, cells[firstCell + symbol]);
        }
    }

    private void placeParity(int first) {
        for (int i = 0; i < paritySources.length; i++) {
            beliefs[first + i] = received[paritySources[i]];
        }
        for (int repeat : repeats) {
            beliefs[sentBits[repeat]] = (short) (beliefs[sentBits[repeat]] + received[repeat]);
        }
    }
}
