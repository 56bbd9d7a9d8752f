package org.otfs.transceiver.internal.receivers.python;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolDetector;

/** Hands each frame of one group of layers to the user's function, and checks what comes back. */
final class PythonDetector implements SymbolDetector {
    /** Stands in for a variance of 0, which says that the symbol is certain. */
    private static final double LEAST_VARIANCE = 1e-9;

    private final PythonReceiver receiver;
    private final GridLayout layout;
    private final int[][] dataCells;
    private final FrameArrays arrays;

    /** Every member's estimates as pairs of floats, then every member's variances. */
    private final ByteBuffer result;

    private final ComplexBuffer answeredSamples;
    private boolean answerHoldsForAnyConstellation;

    PythonDetector(PythonReceiver receiver, LayerGroup group) {
        this.receiver = receiver;
        layout = group.layout();
        dataCells = new int[group.size()][];
        Arrays.setAll(dataCells, member -> layout.dataCells(group.layer(member)));
        arrays = new FrameArrays(group);
        result = Interpreter.littleEndian(3 * Float.BYTES * group.size() * layout.cells());
        answeredSamples = new ComplexBuffer(layout.bodySymbols());
    }

    /** The chain asks again when the header names another constellation. A function that never looked at that is spared. */
    @Override
    public void detect(Observation frame, ChannelEstimate channel, List<Likelihoods> out) {
        ComplexBuffer samples = frame.samples(0);
        if (!(answerHoldsForAnyConstellation
                && Arrays.equals(samples.re, answeredSamples.re)
                && Arrays.equals(samples.im, answeredSamples.im))) {
            arrays.show(frame, channel);
            receiver.call(arrays, result);
            samples.copyTo(0, answeredSamples, 0, samples.length());
            answerHoldsForAnyConstellation = !arrays.wasConstellationAskedFor();
        }
        for (int member = 0; member < dataCells.length; member++) {
            for (int cell : dataCells[member]) {
                take(member * layout.cells() + cell, cell, out.get(member));
            }
        }
    }

    private void take(int index, int cell, Likelihoods out) {
        float re = result.getFloat(2 * Float.BYTES * index);
        float im = result.getFloat(2 * Float.BYTES * index + Float.BYTES);
        float variance = result.getFloat(Float.BYTES * (2 * dataCells.length * layout.cells() + index));
        if (!Float.isFinite(re) || !Float.isFinite(im)) {
            throw badValue(Float.isNaN(re) || Float.isNaN(im) ? "an estimate of NaN" : "an infinite estimate", cell);
        }
        if (!(variance >= 0)) {
            throw badValue("a variance of " + variance, cell);
        }
        out.set(cell, re, im, Math.max(LEAST_VARIANCE, variance));
    }

    private PythonFailure badValue(String what, int cell) {
        return receiver.failure("returned " + what + " in the data cell [" + cell / layout.delayBins() + ", "
                + cell % layout.delayBins() + "]");
    }
}
