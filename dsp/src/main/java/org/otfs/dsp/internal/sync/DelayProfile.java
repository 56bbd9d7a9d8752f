package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Finds the echoes in a preamble's correlation, and places the estimation window over them.
 *
 * <p>The strongest echo is taken out with its side lobes, then the next, and so on. Otherwise a side lobe could not be
 * told from a weak first path.
 */
final class DelayProfile {
    private static final int ECHOES_PER_PORT = 10;
    private static final float WEAKEST_ECHO = 0.015f;
    private static final float ECHO_OVER_RESIDUE = 12;
    private static final float NOTABLE_LOSS = 0.04f;
    private static final double EVA_DELAY_SECONDS = 2510e-9;

    private final int lags;
    private final int maxDelay;
    private final int margin;
    private final ComplexBuffer[][] sideLobes;
    private final ComplexBuffer[] echoes;
    private final float[] powers;
    private boolean echoBeyondGuard;

    DelayProfile(FrameFormat format, int lags) {
        this.lags = lags;
        maxDelay = format.layout().maxDelay();
        int spare = maxDelay
                - (int) Math.ceil(EVA_DELAY_SECONDS * format.layout().profile().bandwidthHz());
        margin = Math.max(Math.min(3, maxDelay / 3), Math.min(8, (spare + 1) / 2));
        int ports = format.layout().topology().ports();
        sideLobes = new ComplexBuffer[ports][ports];
        for (int sent = 0; sent < ports; sent++) {
            for (int sought = 0; sought < ports; sought++) {
                sideLobes[sent][sought] = crossCorrelation(new Preamble(format.layout()), sent, sought);
            }
        }
        echoes = ComplexBuffer.array(ports, lags);
        powers = new float[lags];
    }

    void clear() {
        Arrays.fill(powers, 0);
    }

    /** Adds one antenna's echoes, from its correlation with each port's preamble, which is used up. */
    void add(ComplexBuffer[] correlations) {
        for (ComplexBuffer portEchoes : echoes) {
            portEchoes.clear();
        }
        float strongest = 0;
        for (int echo = 0; echo < ECHOES_PER_PORT * echoes.length; echo++) {
            float power = takeStrongest(correlations);
            strongest = Math.max(strongest, power);
            if (power < WEAKEST_ECHO * strongest) {
                break;
            }
        }
        for (int port = 0; port < echoes.length; port++) {
            float residue = Kernels.ARRAY.energy(correlations[port], 0, lags) / lags;
            float floor = Math.min(0.5f * strongest, Math.max(WEAKEST_ECHO * strongest, ECHO_OVER_RESIDUE * residue));
            for (int lag = 0; lag < lags; lag++) {
                powers[lag] += echoes[port].power(lag) > floor ? echoes[port].power(lag) : 0;
            }
        }
    }

    /** Returns the lag that becomes delay bin 0: a margin before the first path, unless the last would then fall out. */
    int windowStart() {
        float total = 0;
        float inside = 0;
        float mostInside = -1;
        int last = 0;
        for (int lag = 0; lag < lags; lag++) {
            total += powers[lag];
            inside += powers[lag] - (lag > maxDelay ? powers[lag - maxDelay - 1] : 0);
            if (powers[lag] > 0 && inside > mostInside) {
                mostInside = inside;
                last = lag;
            }
        }
        int first = Math.max(0, last - maxDelay);
        while (first < last && powers[first] == 0) {
            first++;
        }
        echoBeyondGuard = total - mostInside > NOTABLE_LOSS * total;
        return first - Math.min(margin, (maxDelay - (last - first) + 1) / 2);
    }

    /** Tells whether the last {@link #windowStart} had to leave a notable echo outside. */
    boolean hasEchoBeyondGuard() {
        return echoBeyondGuard;
    }

    private float takeStrongest(ComplexBuffer[] correlations) {
        int port = 0;
        int at = 0;
        float power = 0;
        for (int candidate = 0; candidate < correlations.length; candidate++) {
            for (int lag = 0; lag < lags; lag++) {
                if (correlations[candidate].power(lag) > power) {
                    power = correlations[candidate].power(lag);
                    port = candidate;
                    at = lag;
                }
            }
        }
        float re = correlations[port].re[at];
        float im = correlations[port].im[at];
        echoes[port].re[at] += re;
        echoes[port].im[at] += im;
        for (int sought = 0; sought < correlations.length; sought++) {
            ComplexBuffer lobes = sideLobes[port][sought];
            ComplexBuffer left = correlations[sought];
            for (int lag = 0, i = lags - at; lag < lags; lag++, i++) {
                left.re[lag] -= re * lobes.re[i] - im * lobes.im[i];
                left.im[lag] -= re * lobes.im[i] + im * lobes.re[i];
            }
        }
        return power;
    }

    /** Index {@code lags} is no shift, where a port against itself gives 1. */
    private ComplexBuffer crossCorrelation(Preamble preamble, int sent, int sought) {
        ComplexBuffer a = preamble.symbols(sent);
        ComplexBuffer b = preamble.symbols(sought);
        float energy = Kernels.ARRAY.energy(b, 0, b.length());
        ComplexBuffer result = new ComplexBuffer(2 * lags);
        for (int shift = -lags; shift < lags; shift++) {
            for (int t = Math.max(0, -shift); t < Math.min(b.length(), b.length() - shift); t++) {
                result.re[lags + shift] += (a.re[t + shift] * b.re[t] + a.im[t + shift] * b.im[t]) / energy;
                result.im[lags + shift] += (a.im[t + shift] * b.re[t] - a.re[t + shift] * b.im[t]) / energy;
            }
        }
        return result;
    }
}
