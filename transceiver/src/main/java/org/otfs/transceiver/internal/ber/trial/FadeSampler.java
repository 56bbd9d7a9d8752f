package org.otfs.transceiver.internal.ber.trial;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.function.Sinc;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.otfs.dsp.channel.ChannelPath;

/**
 * Importance sampling of Rayleigh paths: it draws bad channels more often than they occur, and weighs each draw by how
 * much rarer it really is. A weighted mean of anything is then an unbiased estimate of its true mean.
 *
 * <p>Let z be the paths' gains, each over its RMS value. The power that reaches the grid is P = z* A z, where A also
 * holds the overlap of paths that lie in nearly the same bins and may cancel. Errors fall about as exp(-t P). Tilting
 * the density of z by that factor leaves it Gaussian, and L' z is then white, where L L' = I + t A.
 *
 * <p>Message passing also breaks down, at powers that would otherwise do, if many paths add in phase somewhere in the
 * frame. Such channels are rare and hold much of the rate above 15 dB, so some draws are given such a peak.
 */
final class FadeSampler {
    /**
     * One way to draw.
     *
     * @param tiltFactor t, in units of an ideal receiver's
     * @param peakBoost multiplies the variance of a peak; 1 adds none
     */
    private record Proposal(double tiltFactor, double peakBoost) {}

    /**
     * Each draw takes one. The first is an ordinary draw, which keeps every weight under this list's size. The others
     * gave about the least variance on the paper's figure 6, and no choice of them could cause a bias. Stored frames
     * stay valid if they change, since each holds its weight.
     */
    private static final List<Proposal> PROPOSALS = List.of(
            new Proposal(0, 1),
            new Proposal(0.5, 1),
            new Proposal(1, 1),
            new Proposal(2, 8),
            new Proposal(2, 8),
            new Proposal(2, 16));

    private static final Sinc SINC = new Sinc(true);

    /** One link's paths, and how much their frame counts. */
    record Draw(List<ChannelPath> paths, double weight) {}

    private FadeSampler() {}

    /** Turns an ordinary draw into a weighted one with the same delays and Doppler shifts. */
    static Draw tilt(List<ChannelPath> ordinary, List<PathOnGrid> places, double idealTilt, RandomGenerator random) {
        RealMatrix overlaps = overlaps(places);
        PeakDirections peaks = new PeakDirections(places);
        Complex[] white = new Complex[places.size()];
        Arrays.setAll(
                white,
                i -> new Complex(ordinary.get(i).gainRe(), ordinary.get(i).gainIm())
                        .divide(Math.sqrt(places.get(i).meanPower())));

        Proposal chosen = PROPOSALS.get(random.nextInt(PROPOSALS.size()));
        peaks.stretch(white, chosen.peakBoost, random);
        Complex[] z = times(
                MatrixUtils.inverse(
                        factors(overlaps, idealTilt * chosen.tiltFactor).getLT()),
                white);

        double densityRatio = 0;
        for (Proposal proposal : PROPOSALS) {
            CholeskyDecomposition factors = factors(overlaps, idealTilt * proposal.tiltFactor);
            Complex[] whitened = times(factors.getLT(), z);
            densityRatio += factors.getDeterminant()
                    * Math.exp(power(z) - power(whitened) + peaks.logDensityRatio(whitened, proposal.peakBoost));
        }
        List<ChannelPath> paths = IntStream.range(0, z.length)
                .mapToObj(i -> withMidFrameGain(ordinary.get(i), places.get(i), z[i]))
                .toList();
        return new Draw(paths, PROPOSALS.size() / densityRatio);
    }

    /** Returns A, which is real if the gains are those at the middle of the frame. */
    private static RealMatrix overlaps(List<PathOnGrid> places) {
        RealMatrix overlaps = new Array2DRowRealMatrix(places.size(), places.size());
        for (int i = 0; i < places.size(); i++) {
            for (int j = 0; j <= i; j++) {
                PathOnGrid one = places.get(i);
                PathOnGrid other = places.get(j);
                double overlap = Math.sqrt(one.meanPower() * other.meanPower())
                        * SINC.value(one.delayBins() - other.delayBins())
                        * SINC.value(one.dopplerBins() - other.dopplerBins());
                overlaps.setEntry(i, j, overlap);
                overlaps.setEntry(j, i, overlap);
            }
        }
        return overlaps;
    }

    private static CholeskyDecomposition factors(RealMatrix overlaps, double tilt) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(overlaps.getRowDimension());
        return new CholeskyDecomposition(identity.add(overlaps.scalarMultiply(tilt)));
    }

    private static Complex[] times(RealMatrix matrix, Complex[] vector) {
        double[] re = matrix.operate(
                Arrays.stream(vector).mapToDouble(Complex::getReal).toArray());
        double[] im = matrix.operate(
                Arrays.stream(vector).mapToDouble(Complex::getImaginary).toArray());
        return IntStream.range(0, re.length)
                .mapToObj(i -> new Complex(re[i], im[i]))
                .toArray(Complex[]::new);
    }

    private static double power(Complex[] vector) {
        return Arrays.stream(vector).mapToDouble(PeakDirections::power).sum();
    }

    private static ChannelPath withMidFrameGain(ChannelPath path, PathOnGrid place, Complex z) {
        return new ChannelPath(path.delaySeconds(), path.dopplerHz(), z.getReal(), z.getImaginary())
                .scaled(Math.sqrt(place.meanPower()))
                .turned(-Math.PI * place.dopplerBins());
    }
}
