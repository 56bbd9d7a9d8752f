package org.example.rake;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.OtfsTransforms;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolDetector;

/**
 * An iterative rake. Sample by sample, it combines the echoes of what is still unexplained and corrects its guess of what
 * was sent. That is the Gauss-Seidel method, and it converges on the linear minimum-mean-square-error estimate.
 */
final class RakeDetector implements SymbolDetector {
    private static final int SWEEPS = 10;

    /** One tap of one link, and the gain that each sent sample meets in it. */
    private record Finger(int antenna, int delay, ComplexBuffer gains) {}

    private final LayerGroup group;
    private final GridLayout layout;
    private final OtfsTransforms transforms;
    private final Finger[][] fingers;
    private final int[][] dataCells;
    private final ComplexBuffer[] residuals;
    private final ComplexBuffer[] sent;
    private final ComplexBuffer grid;

    RakeDetector(LayerGroup group) {
        this.group = group;
        layout = group.layout();
        transforms = new OtfsTransforms(layout.delayBins(), layout.dopplerBins());
        int delays = layout.maxDelay() + 1;
        fingers = new Finger[group.size()][layout.topology().antennas() * delays];
        for (Finger[] ofMember : fingers) {
            Arrays.setAll(ofMember, i -> new Finger(i / delays, i % delays, new ComplexBuffer(layout.cells())));
        }
        dataCells = new int[group.size()][];
        Arrays.setAll(dataCells, member -> layout.dataCells(group.layer(member)));
        residuals = ComplexBuffer.array(layout.topology().antennas(), layout.cells());
        sent = ComplexBuffer.array(group.size(), layout.cells());
        grid = new ComplexBuffer(layout.cells());
    }

    @Override
    public void detect(Observation frame, ChannelEstimate channel, List<Likelihoods> out) {
        for (int antenna = 0; antenna < residuals.length; antenna++) {
            frame.samples(antenna).copyTo(layout.guardColumns(), residuals[antenna], 0, layout.cells());
        }
        for (int member = 0; member < group.size(); member++) {
            sent[member].clear();
            for (Finger finger : fingers[member]) {
                channel.tapOverTime(member, finger.antenna, finger.delay, finger.gains);
            }
        }
        float noise = (float) (frame.noiseVariance() + channel.errorPower());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int member = 0; member < group.size(); member++) {
                // Under the full guard, data fills the same columns of the blocks as of the grid.
                for (int at : dataCells[member]) {
                    correct(sent[member], at, fingers[member], noise);
                }
            }
        }
        for (int member = 0; member < group.size(); member++) {
            transforms.wignerAndSfft(sent[member], grid);
            report(dataCells[member], out.get(member));
        }
    }

    private void correct(ComplexBuffer guess, int at, Finger[] rake, float noise) {
        float re = -noise * guess.re[at];
        float im = -noise * guess.im[at];
        float power = noise;
        for (Finger finger : rake) {
            ComplexBuffer left = residuals[finger.antenna];
            int echo = at + finger.delay;
            re += finger.gains.re[at] * left.re[echo] + finger.gains.im[at] * left.im[echo];
            im += finger.gains.re[at] * left.im[echo] - finger.gains.im[at] * left.re[echo];
            power += finger.gains.power(at);
        }
        re /= power;
        im /= power;
        guess.re[at] += re;
        guess.im[at] += im;
        for (Finger finger : rake) {
            ComplexBuffer left = residuals[finger.antenna];
            left.re[at + finger.delay] -= finger.gains.re[at] * re - finger.gains.im[at] * im;
            left.im[at + finger.delay] -= finger.gains.re[at] * im + finger.gains.im[at] * re;
        }
    }

    /** Such an estimate shrinks each symbol by a factor that equals its own mean energy, and 1 less that is its error. */
    private void report(int[] cells, Likelihoods out) {
        double energy = 0;
        for (int cell : cells) {
            energy += grid.power(cell) / cells.length;
        }
        double shrinkage = Math.max(1e-3, Math.min(0.99, energy));
        for (int cell : cells) {
            out.set(cell, grid.re[cell] / shrinkage, grid.im[cell] / shrinkage, (1 - shrinkage) / shrinkage);
        }
    }
}
