package org.otfs.radio.internal.soapy;

import java.util.function.LongSupplier;

/** Finds a loss by the host's clock: more samples are owed than the device can have kept. */
final class Backlog implements LossDetector {
    /** The device's clock may be this much slower than the host's without any sample being owed. */
    private static final double CLOCK_TOLERANCE = 200e-6;

    private final double slowestRateHz;
    private final long capacitySamples;
    private final LongSupplier clockNanos;

    private boolean started;
    private long lastReadNanos;
    private double owedSamples;

    Backlog(double rateHz, long capacitySamples, LongSupplier clockNanos) {
        this.slowestRateHz = rateHz * (1 - CLOCK_TOLERANCE);
        this.capacitySamples = capacitySamples;
        this.clockNanos = clockNanos;
    }

    @Override
    public boolean findsLoss(int samples, long skippedSamples) {
        long nowNanos = clockNanos.getAsLong();
        double madeSamples = started ? (nowNanos - lastReadNanos) * 1e-9 * slowestRateHz : 0;
        started = true;
        lastReadNanos = nowNanos;
        owedSamples = Math.max(0, owedSamples + madeSamples - samples);
        if (owedSamples <= capacitySamples) {
            return false;
        }
        owedSamples = 0;
        return true;
    }
}
