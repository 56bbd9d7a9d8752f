package org.otfs.transceiver.internal.link.protocol;

import java.util.SplittableRandom;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.LayerResult;

/** Passes frames by Shannon's limit and a gap, which owes nothing to the thresholds that the link starts from. */
final class ThresholdChannel implements VirtualLink.Channel {
    double snrDb;

    /** The spread of the SNR from one frame to the next. */
    double fadingDb;

    /** A loss in the receiver that neither the SNR nor the EVM shows. */
    double hiddenLossDb;

    private final SplittableRandom random;

    ThresholdChannel(SplittableRandom random, double snrDb) {
        this.random = random;
        this.snrDb = snrDb;
    }

    @Override
    public void apply(LayerResult frame) {
        Mcs mcs = frame.header.mcs;
        double limitDb = 10 * Math.log10(Math.pow(2, mcs.bitsPerSymbol() * mcs.codeRate()) - 1);
        double nowDb = snrDb + fadingDb * random.nextGaussian();
        boolean passes = nowDb - hiddenLossDb + 0.4 * random.nextGaussian() > limitDb + (mcs.isCoded() ? 2.5 : 7);
        frame.outcome = passes ? LayerResult.Outcome.OK : LayerResult.Outcome.BAD_PAYLOAD;
        frame.snr = (float) Math.pow(10, (nowDb + 0.6 * random.nextGaussian()) / 10);
        frame.evm = passes ? (float) Math.pow(10, -(nowDb + 0.35 * random.nextGaussian()) / 20) : Float.NaN;
    }
}
