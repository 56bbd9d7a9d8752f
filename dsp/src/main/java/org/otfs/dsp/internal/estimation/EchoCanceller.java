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
    private final ComplexBuffer[][] slopeResponses;
    private final ComplexBuffer slopeSpectrum;
    private final float[] columnUnits;
    private boolean slopesTransformed;

    public EchoCanceller(LayerGroup group, BlockTransforms transforms) {
        GridLayout layout = group.layout();
        int antennas = layout.topology().antennas();
        this.transforms = transforms;
        responses = new ComplexBuffer[group.size()][];
        Arrays.setAll(responses, member -> ComplexBuffer.array(antennas, layout.cells()));
        slopeResponses = new ComplexBuffer[group.size()][];
        Arrays.setAll(slopeResponses, member -> ComplexBuffer.array(antennas, layout.cells()));
        received = ComplexBuffer.array(antennas, layout.cells());
        residuals = ComplexBuffer.array(antennas, layout.cells());
        spectra = ComplexBuffer.array(group.size(), layout.cells());
        slopeSpectrum = new ComplexBuffer(layout.cells());
        TimeVaryingTaps shape = new TimeVaryingTaps(layout, group.layer(0));
        columnUnits = new float[layout.delayBins()];
        for (int column = 0; column < columnUnits.length; column++) {
            columnUnits[column] = (float) shape.unitsAt(column);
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
        slopesTransformed = false;
    }

    /** Starts the residuals afresh, for {@link #subtract} to take each member's echoes out. */
    public void restart(ChannelViews channel) {
        for (int antenna = 0; antenna < received.length; antenna++) {
            received[antenna].copyTo(0, residuals[antenna], 0, received[antenna].length());
            // Most frames decode after the first pass, which needs no slopes.
            for (int member = 0; !slopesTransformed && member < responses.length; member++) {
                transforms.response(channel.readOverTime(member, antenna).slope, slopeResponses[member][antenna]);
            }
        }
        slopesTransformed = true;
    }

    /**
     * Sends {@code means} through the taps, and {@code posteriorMeans} through their slopes. The slopes only move energy
     * between symbols, so they may use the sharper guess. That is worth 3 dB to 64-QAM at 500 km/h.
     */
    public void subtract(int member, ComplexBuffer means, ComplexBuffer posteriorMeans) {
        transforms.isfft(means, spectra[member]);
        transforms.weightedIsfft(posteriorMeans, columnUnits, slopeSpectrum);
        for (int antenna = 0; antenna < received.length; antenna++) {
            Kernels.ARRAY.addProduct(responses[member][antenna], spectra[member], -1, residuals[antenna]);
            Kernels.ARRAY.addProduct(slopeResponses[member][antenna], slopeSpectrum, -1, residuals[antenna]);
        }
    }
}
