package org.otfs.dsp.internal.estimation;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.BlockTransforms;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;

/** Subtracts from a frame what a channel and the symbols' means explain, in the time-frequency domain. */
public final class EchoCanceller {
    /** The frequency response of each block, by member and then by antenna. */
    public final ComplexBuffer[][] responses;

    /** Each antenna's Y[n, m]. */
    public final ComplexBuffer[] received;

    /** What {@link #subtract} left of that. */
    public final ComplexBuffer[] residuals;

    /** Each member's X[n, m], as {@link #subtract} took it to be. */
    public final ComplexBuffer[] spectra;

    private final BlockTransforms transforms;

    /** The responses of the terms that change within a block: by term less one, member and antenna. */
    private final ComplexBuffer[][][] changeResponses;

    private final ComplexBuffer changeSpectrum;
    private final float[][] columnWeights;

    /** For each member, how many of those terms are transformed; 0 until they are first needed. */
    private final int[] changeTerms;

    public EchoCanceller(LayerGroup group, BlockTransforms transforms) {
        GridLayout layout = group.layout();
        int antennas = layout.topology().antennas();
        this.transforms = transforms;
        responses = new ComplexBuffer[group.size()][];
        Arrays.setAll(responses, member -> ComplexBuffer.array(antennas, layout.cells()));
        received = ComplexBuffer.array(antennas, layout.cells());
        residuals = ComplexBuffer.array(antennas, layout.cells());
        spectra = ComplexBuffer.array(group.size(), layout.cells());
        changeSpectrum = new ComplexBuffer(layout.cells());
        changeTerms = new int[group.size()];
        changeResponses = new ComplexBuffer[TimeVaryingTaps.CUBIC_TERMS - 1][group.size()][];
        columnWeights = new float[changeResponses.length][layout.delayBins()];
        TimeVaryingTaps shape = new TimeVaryingTaps(layout, group.layer(0));
        for (int change = 0; change < changeResponses.length; change++) {
            Arrays.setAll(changeResponses[change], member -> ComplexBuffer.array(antennas, layout.cells()));
            for (int column = 0; column < layout.delayBins(); column++) {
                columnWeights[change][column] = (float) TimeVaryingTaps.polynomial(change + 1, shape.unitsAt(column));
            }
        }
    }

    public void take(Observation frame) {
        for (int antenna = 0; antenna < received.length; antenna++) {
            transforms.wigner(frame.samples(antenna), received[antenna]);
        }
    }

    public void take(ChannelViews channel) {
        for (int member = 0; member < responses.length; member++) {
            for (int antenna = 0; antenna < received.length; antenna++) {
                transforms.response(channel.readOverTime(member, antenna).mean, responses[member][antenna]);
            }
        }
        Arrays.fill(changeTerms, 0);
    }

    /** Starts the residuals afresh, for {@link #subtract} to take each member's echoes out. */
    public void restart(ChannelViews channel) {
        for (int antenna = 0; antenna < received.length; antenna++) {
            received[antenna].copyTo(0, residuals[antenna], 0, received[antenna].length());
        }
        // Most frames decode after the first pass, which needs only the means.
        for (int member = 0; member < responses.length; member++) {
            if (changeTerms[member] == 0) {
                transformChanges(channel, member);
            }
        }
    }

    /**
     * Sends {@code means} through the taps' means, and {@code posteriorMeans} through their change within a block. Both are
     * samples, not grids. The change only moves energy between symbols, so it may use the sharper guess, which is
     * worth 3 dB to 64-QAM at 500 km/h.
     */
    public void subtract(int member, ComplexBuffer means, ComplexBuffer posteriorMeans) {
        transforms.toSpectrum(means, spectra[member]);
        subtract(responses[member], spectra[member]);
        for (int change = 0; change < changeTerms[member]; change++) {
            transforms.toSpectrum(posteriorMeans, columnWeights[change], changeSpectrum);
            subtract(changeResponses[change][member], changeSpectrum);
        }
    }

    private void subtract(ComplexBuffer[] byAntenna, ComplexBuffer spectrum) {
        for (int antenna = 0; antenna < received.length; antenna++) {
            Kernels.ARRAY.addProduct(byAntenna[antenna], spectrum, -1, residuals[antenna]);
        }
    }

    private void transformChanges(ChannelViews channel, int member) {
        for (int antenna = 0; antenna < received.length; antenna++) {
            changeTerms[member] = Math.max(
                    changeTerms[member], channel.readOverTime(member, antenna).termCount() - 1);
        }
        for (int antenna = 0; antenna < received.length; antenna++) {
            TimeVaryingTaps link = channel.readOverTime(member, antenna);
            for (int change = 0; change < changeTerms[member]; change++) {
                if (change + 1 < link.termCount()) {
                    transforms.response(link.term(change + 1), changeResponses[change][member][antenna]);
                } else {
                    changeResponses[change][member][antenna].clear();
                }
            }
        }
    }
}
