package org.otfs.dsp.internal.modem;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.frame.LayerCodes;
import org.otfs.dsp.internal.frame.LayerDecoder;
import org.otfs.dsp.internal.frame.LayerResult;

/** Layers that are detected together, each with its decoder and with what the detector is told about it. */
final class LayerGroup {
    final int[] layers;
    final List<SymbolPrior> priors;
    final LayerDecoder[] decoders;

    LayerGroup(FrameFormat format, int[] layers) {
        this.layers = layers;
        priors = Arrays.stream(layers)
                .mapToObj(
                        layer -> new SymbolPrior(format.layout(), layer, LayerCodes.cellOrder(format.layout(), layer)))
                .toList();
        decoders = Arrays.stream(layers)
                .mapToObj(layer -> new LayerDecoder(format, layer))
                .toArray(LayerDecoder[]::new);
    }

    int size() {
        return layers.length;
    }

    LayerResult result(int member) {
        return decoders[member].result();
    }

    boolean isPending() {
        for (LayerDecoder decoder : decoders) {
            if (decoder.isPending()) {
                return true;
            }
        }
        return false;
    }

    void countIterations(int count) {
        for (LayerDecoder decoder : decoders) {
            decoder.result().iterations += decoder.isPending() ? count : 0;
        }
    }

    /** Tells the detector what a layer's header says. Until there is one, the layer is taken to be all {@code guess}. */
    void updatePrior(int member, Constellation guess) {
        LayerResult result = result(member);
        if (result.hasHeader()) {
            Constellation constellation = Constellation.withBits(result.header.mcs.bitsPerSymbol());
            priors.get(member).assume(constellation, decoders[member].knownSymbols(), LayerCodes.HEADER_SYMBOLS);
        } else {
            priors.get(member).assume(guess);
        }
    }

    void updatePriors(Constellation guess) {
        for (int member = 0; member < layers.length; member++) {
            updatePrior(member, guess);
        }
    }
}
