package org.otfs.dsp.internal.sync;

/**
 * Estimates one antenna's DC offset from the means of successive frames.
 *
 * <p>A single frame's mean is partly signal, and removing that would cost 64-QAM its margin. So the means are averaged
 * while they agree, and an average that chance could explain is taken as zero.
 */
final class DcTracker {
    private static final double SIGNIFICANT = 20;
    private static final int MOST_FRAMES = 64;

    private double averageRe;
    private double averageIm;
    private int frames;
    private boolean present;

    /** @param variance the variance that the signal alone gives the mean */
    void update(double meanRe, double meanIm, double variance) {
        double stepRe = meanRe - averageRe;
        double stepIm = meanIm - averageIm;
        boolean jumped = stepRe * stepRe + stepIm * stepIm > SIGNIFICANT * variance;
        frames = jumped ? 1 : Math.min(MOST_FRAMES, frames + 1);
        averageRe += stepRe / frames;
        averageIm += stepIm / frames;
        present = averageRe * averageRe + averageIm * averageIm > SIGNIFICANT * variance / frames;
    }

    float re() {
        return present ? (float) averageRe : 0;
    }

    float im() {
        return present ? (float) averageIm : 0;
    }
}
