package org.otfs.dsp.internal.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;

/**
 * Where the masts along a railway stand, as seen from a train. All send the same signal, and the train hears the two
 * ahead and the two behind. Mast k is path k mod 4, so a path changes masts only when it is furthest away.
 */
public final class TrainPass {
    static final int MASTS_HEARD = 4;
    static final double MAST_SPACING_METRES = 300;
    static final double START_METRES = -100;

    private static final double TRACK_TO_MAST_METRES = 2;
    private static final double LIGHT_METRES_PER_SECOND = 299_792_458;

    public static final double LONGEST_DELAY_SECONDS =
            Math.hypot(2 * MAST_SPACING_METRES, TRACK_TO_MAST_METRES) / LIGHT_METRES_PER_SECOND;

    private TrainPass() {}

    public static List<ChannelPath> pathsAtStart() {
        return paths(START_METRES, 0, 0);
    }

    /** Returns the paths to a train that is this far past mast 0. */
    static List<ChannelPath> paths(double trainMetres, double speedKmh, double carrierHz) {
        double maxDopplerHz = ChannelModel.maxDopplerHz(speedKmh, carrierHz);
        return IntStream.range(0, MASTS_HEARD)
                .mapToObj(path -> new ChannelPath(
                                delaySeconds(path, trainMetres),
                                maxDopplerHz * cosine(path, trainMetres),
                                amplitude(path, trainMetres),
                                0)
                        .turned(phaseRadians(path, trainMetres, carrierHz)))
                .toList();
    }

    static double delaySeconds(int path, double trainMetres) {
        return distanceMetres(path, trainMetres) / LIGHT_METRES_PER_SECOND;
    }

    static double phaseRadians(int path, double trainMetres, double carrierHz) {
        return -2 * Math.PI * carrierHz * delaySeconds(path, trainMetres);
    }

    /** Returns the path's share of the largest Doppler shift: near 1 from ahead, and near -1 from behind. */
    static double cosine(int path, double trainMetres) {
        return aheadMetres(path, trainMetres) / distanceMetres(path, trainMetres);
    }

    /** Power falls with the square of the distance, and the four paths together have a power of 1. */
    static double amplitude(int path, double trainMetres) {
        double power = 0;
        for (int other = 0; other < MASTS_HEARD; other++) {
            power += 1 / squaredDistance(other, trainMetres);
        }
        return 1 / Math.sqrt(power * squaredDistance(path, trainMetres));
    }

    private static double distanceMetres(int path, double trainMetres) {
        return Math.sqrt(squaredDistance(path, trainMetres));
    }

    private static double squaredDistance(int path, double trainMetres) {
        double ahead = aheadMetres(path, trainMetres);
        return ahead * ahead + TRACK_TO_MAST_METRES * TRACK_TO_MAST_METRES;
    }

    private static double aheadMetres(int path, double trainMetres) {
        double period = MASTS_HEARD * MAST_SPACING_METRES;
        double ahead = path * MAST_SPACING_METRES - trainMetres;
        return ahead - period * Math.rint(ahead / period);
    }
}
