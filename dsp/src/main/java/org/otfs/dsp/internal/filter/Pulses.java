package org.otfs.dsp.internal.filter;

/** Impulse responses as functions of continuous time, in symbols or samples. */
public final class Pulses {
    /** The pulse-shaping filter's excess bandwidth: the most that the lowest sample rate has room for. */
    public static final double ROLL_OFF = 0.25;

    private Pulses() {}

    public static double sinc(double t) {
        return t == 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t);
    }

    /** The unit-energy pulse of the transmitter, and the receiver's matched filter. */
    public static double rootRaisedCosine(double t) {
        return (1 - ROLL_OFF) * sinc((1 - ROLL_OFF) * t)
                + ROLL_OFF
                        * (Math.cos(Math.PI * (t + 0.25)) * sinc(ROLL_OFF * t + 0.25)
                                + Math.cos(Math.PI * (t - 0.25)) * sinc(ROLL_OFF * t - 0.25));
    }

    /** The two in a row: what a path between two samples leaves in each delay bin. */
    public static double raisedCosine(double t) {
        return sinc(t) * Math.PI / 4 * (sinc(ROLL_OFF * t + 0.5) + sinc(ROLL_OFF * t - 0.5));
    }

    /** A low-pass filter that is {@code width} of the sample rate wide, with a stop band near -55 dB. */
    public static double lowPass(double t, double width, double halfLength) {
        double x = t / halfLength;
        return Math.abs(x) >= 1 ? 0 : width * sinc(width * t) * bessel(5 * Math.sqrt(1 - x * x)) / bessel(5);
    }

    /** The modified Bessel function I0, for Kaiser's window. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 20; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
