package org.otfs.dsp.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.frame.Decoder;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/** The layers of one group. A receiver and its fallbacks share them, so each goes on from what the last one decoded. */
public final class JointLayers implements LayerGroup {
    final ReceivedLayer[] members;
    final List<Likelihoods> likelihoods;
    final List<SymbolMoments> beliefs;

    private final GridLayout layout;

    JointLayers(GridLayout layout, int[] layers, IntFunction<Decoder> decoders) {
        this.layout = layout;
        members = Arrays.stream(layers)
                .mapToObj(layer -> new ReceivedLayer(layout, layer, decoders.apply(layer)))
                .toArray(ReceivedLayer[]::new);
        likelihoods = Arrays.stream(members).map(member -> member.likelihoods).toList();
        beliefs = Arrays.stream(members).map(member -> member.beliefs).toList();
    }

    @Override
    public GridLayout layout() {
        return layout;
    }

    @Override
    public int size() {
        return members.length;
    }

    @Override
    public int layer(int member) {
        return members[member].number;
    }

    @Override
    public int bitsPerSymbol(int member, int cell) {
        return members[member].prior.bitsPerSymbol(cell);
    }

    List<SymbolPrior> priors() {
        return Arrays.stream(members).map(member -> member.prior).toList();
    }

    boolean isPending() {
        return densestPendingBits() > 0;
    }

    /** Returns the bits in a symbol of the densest layer that is still pending, as far as is known; 0 if there is none. */
    int densestPendingBits() {
        int bits = 0;
        for (ReceivedLayer member : members) {
            if (member.decoder.isPending()) {
                bits = Math.max(
                        bits,
                        Objects.requireNonNullElse(member.decoder.mcs(), Mcs.QPSK_1_2)
                                .bitsPerSymbol());
            }
        }
        return bits;
    }

    boolean lacksHeader() {
        for (ReceivedLayer member : members) {
            if (member.decoder.isPending() && member.decoder.mcs() == null) {
                return true;
            }
        }
        return false;
    }

    /** Decodes the missing headers, and tells whether one names a constellation that the detector did not assume. */
    boolean findsOtherConstellation() {
        boolean other = false;
        for (ReceivedLayer member : members) {
            if (member.decoder.decodeHeader(member.likelihoods)) {
                int assumedBits = member.prior.constellation().bitsPerSymbol();
                member.decoder.describe(member.prior, Constellation.QPSK);
                other |= member.prior.constellation().bitsPerSymbol() != assumedBits;
            }
        }
        return other;
    }
}
