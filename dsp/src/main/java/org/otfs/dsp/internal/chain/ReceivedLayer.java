package org.otfs.dsp.internal.chain;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.frame.Decoder;
import org.otfs.dsp.internal.frame.LayerCodes;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/** One layer of the frame at hand: what passes between its detector and its decoder, and the work that it has taken. */
public final class ReceivedLayer {
    public final int number;
    public final Likelihoods likelihoods;

    /** Counts on until {@link #reset}, through a second try and a fallback. */
    public int iterations;

    /** How many delay-Doppler shifts message passing worked with in the layer's group; 0 for any other detector. */
    public int shifts;

    /** The name of the receiver that had the last word. */
    public String receiver = "";

    final Decoder decoder;
    final SymbolPrior prior;
    final SymbolMoments beliefs;

    /** The estimate of the receiver that had the last word, once one has run. */
    @Nullable
    ChannelEstimate channel;

    ReceivedLayer(GridLayout layout, int number, Decoder decoder) {
        this.number = number;
        this.decoder = decoder;
        likelihoods = new Likelihoods(layout.cells());
        prior = new SymbolPrior(layout, number, decoder.cells());
        beliefs = new SymbolMoments(layout.cells());
    }

    public void reset() {
        iterations = 0;
        channel = null;
    }

    /** Returns the signal to interference and noise ratio that the detector claims, from a sample of the symbols. */
    double sinr() {
        int count = Math.min(decoder.cells().length, LayerCodes.HEADER_SYMBOLS);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += likelihoods.precision[decoder.cells()[i]];
        }
        return sum / count;
    }

    /** Returns the least such ratio at which a perfect code could carry the frame. */
    double shannonLimit() {
        Mcs mcs = Objects.requireNonNullElse(decoder.mcs(), Mcs.QPSK_1_2);
        return Math.pow(2, mcs.bitsPerSymbol() * mcs.codeRate()) - 1;
    }
}
