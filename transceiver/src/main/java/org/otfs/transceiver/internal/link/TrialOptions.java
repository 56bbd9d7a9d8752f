package org.otfs.transceiver.internal.link;

import java.util.ArrayList;
import java.util.List;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.sim.PacedSockets;
import picocli.CommandLine.Option;

/** Hardships to put a link through. Each acts on what this station receives, from the moment that it first pairs. */
public final class TrialOptions {
    public static final String HEADING = "%nTrials (on what this station receives):%n";

    @Option(names = "--frame-loss", paramLabel = "SHARE", description = "Drop this share of frames, as in 0.2.")
    double frameLoss;

    @Option(
            names = "--outage",
            paramLabel = "START,LENGTH",
            split = ",",
            hideParamSyntax = true,
            converter = Quantity.Seconds.class,
            description = "Drop every frame for a while, counted from the first contact.")
    List<Double> outageSeconds = new ArrayList<>();

    @Option(
            names = "--snr-sweep",
            paramLabel = "DB,DB,...",
            split = ",",
            hideParamSyntax = true,
            converter = Quantity.Decibels.class,
            description = "zmq: step through these SNRs, report the rate at each, and stop.")
    List<Double> sweepDb = new ArrayList<>();

    @Option(
            names = "--sweep-step",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "The time at each SNR (2).")
    double stepSeconds = 2;

    @Option(names = "--like-hackrf", description = "zmq: be half duplex, with a HackRF's queues and deafness.")
    boolean likeHackRf;

    public boolean isLikeHackRf() {
        return likeHackRf;
    }

    public PacedSockets.Timing timing() {
        return likeHackRf ? PacedSockets.Timing.HACKRF : PacedSockets.Timing.IDEAL;
    }

    public boolean sweeps() {
        return !sweepDb.isEmpty();
    }
}
