package org.otfs.transceiver.internal.grids;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.OtfsTransforms;
import org.otfs.transceiver.internal.arrays.ArrayFileReader;
import org.otfs.transceiver.internal.arrays.StoredArray;
import org.otfs.transceiver.internal.text.UserText;

/** The grids of {@code tx --grids}, all multiplied by one gain that makes them safe to send. */
public final class UserGrids {
    /** The share of full scale that the highest sample may take, which leaves room for the pulse filter's overshoot. */
    private static final double HIGHEST_PEAK = 0.7;

    private final ComplexBuffer[][] frames;
    private final Optional<String> note;
    private final double gain;

    private UserGrids(String name, StoredArray array, FrameFormat format) throws IOException {
        GridLayout layout = format.layout();
        GridAxes axes = GridAxes.of(name, array.shape(), layout);
        note = axes.areUsual()
                ? Optional.empty()
                : Optional.of(name + " has the shape " + array.shape() + ", whose axes were taken as " + axes);
        frames = new ComplexBuffer
                [axes.frame() == GridAxes.NONE ? 1 : array.shape().get(axes.frame())][];
        Arrays.setAll(frames, frame -> gather(array, axes, frame, layout));
        double rms = Math.sqrt(highestMeanPower(name));
        scale(1 / rms);
        double backOff = Math.min(1, HIGHEST_PEAK / (format.dataRms() * highestSample(layout)));
        scale(backOff);
        gain = backOff / rms;
    }

    /** Reads the array {@code x}. */
    public static UserGrids read(Path file, FrameFormat format) throws IOException {
        return new UserGrids(file.toString(), ArrayFileReader.read(file, "x"), format);
    }

    int frameCount() {
        return frames.length;
    }

    /** Returns a frame's grids, by port. */
    ComplexBuffer[] frame(int index) {
        return frames[index];
    }

    double gain() {
        return gain;
    }

    /** Says how the axes were understood, if they were not in the documented order. */
    Optional<String> note() {
        return note;
    }

    private static ComplexBuffer[] gather(StoredArray array, GridAxes axes, int frame, GridLayout layout) {
        ComplexBuffer[] grids = ComplexBuffer.array(layout.topology().ports(), layout.cells());
        int m = layout.delayBins();
        int dopplerStride = array.stride(axes.doppler());
        int delayStride = array.stride(axes.delay());
        for (int port = 0; port < grids.length; port++) {
            int first = offset(array, axes.frame(), frame) + offset(array, axes.port(), port);
            for (int cell = 0; cell < layout.cells(); cell++) {
                int at = first + cell / m * dopplerStride + cell % m * delayStride;
                grids[port].set(cell, array.values().re[at], array.values().im[at]);
            }
        }
        return grids;
    }

    private static int offset(StoredArray array, int axis, int index) {
        return axis == GridAxes.NONE ? 0 : index * array.stride(axis);
    }

    private double highestMeanPower(String name) throws IOException {
        double highest = 0;
        for (int frame = 0; frame < frames.length; frame++) {
            for (ComplexBuffer grid : frames[frame]) {
                double energy = 0;
                for (int cell = 0; cell < grid.length(); cell++) {
                    energy += (double) grid.re[cell] * grid.re[cell] + (double) grid.im[cell] * grid.im[cell];
                }
                if (!Double.isFinite(energy)) {
                    throw UserText.about(
                            name,
                            "holds a NaN, or a value too large for single precision, in frame " + (frame + 1) + " of "
                                    + frames.length);
                }
                highest = Math.max(highest, energy / grid.length());
            }
        }
        if (highest == 0) {
            throw UserText.about(name, "holds only zeros, so there is nothing to send");
        }
        return highest;
    }

    /** Returns the largest real or imaginary part of any sample. */
    private double highestSample(GridLayout layout) {
        OtfsTransforms transforms = new OtfsTransforms(layout.delayBins(), layout.dopplerBins());
        ComplexBuffer samples = new ComplexBuffer(layout.cells());
        float peak = 0;
        for (ComplexBuffer[] grids : frames) {
            for (ComplexBuffer grid : grids) {
                transforms.isfftAndHeisenberg(grid, samples);
                for (int i = 0; i < samples.length(); i++) {
                    peak = Math.max(peak, Math.max(Math.abs(samples.re[i]), Math.abs(samples.im[i])));
                }
            }
        }
        return peak;
    }

    private void scale(double factor) {
        for (ComplexBuffer[] grids : frames) {
            for (ComplexBuffer grid : grids) {
                for (int cell = 0; cell < grid.length(); cell++) {
                    grid.set(cell, factor * grid.re[cell], factor * grid.im[cell]);
                }
            }
        }
    }
}
