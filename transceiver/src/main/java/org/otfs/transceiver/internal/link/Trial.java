package org.otfs.transceiver.internal.link;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;

/** Applies {@link TrialOptions} as time passes, and measures each step of a sweep. The station's lock guards it. */
public final class Trial {
    private static final double MOST_SECONDS = 1e6;

    private final TrialOptions options;
    private final SplittableRandom random;
    private final List<Double> bitsPerSecond = new ArrayList<>();
    private double linkedSeconds = Double.NaN;
    private double stepStartSeconds;
    private long bytesAtStepStart;

    public Trial(TrialOptions options, long seed) {
        this.options = options;
        random = new SplittableRandom(seed);
        Limits.within("--frame-loss", options.frameLoss, 0, 1);
        Limits.within("--sweep-step", options.stepSeconds, 0.1, MOST_SECONDS);
        options.sweepDb.forEach(snrDb -> Limits.within("--snr-sweep", snrDb, -100, 300));
        options.outageSeconds.forEach(seconds -> Limits.within("--outage", seconds, 0, MOST_SECONDS));
        if (!options.outageSeconds.isEmpty() && options.outageSeconds.size() != 2) {
            throw new IllegalArgumentException("--outage takes a start and a length in seconds, as in 10,2");
        }
    }

    /** Returns the SNR to start at: the sweep's first, if there is one. */
    public double firstSnrDb(double otherwiseDb) {
        return options.sweeps() ? options.sweepDb.get(0) : otherwiseDb;
    }

    boolean losesFrame() {
        List<Double> outage = options.outageSeconds;
        boolean inOutage =
                !outage.isEmpty() && linkedSeconds >= outage.get(0) && linkedSeconds < outage.get(0) + outage.get(1);
        return inOutage || random.nextDouble() < options.frameLoss;
    }

    /** Moves on to {@code seconds} after the first contact, which is NaN before it. */
    void advance(double seconds, long bytesDelivered, DoubleConsumer snrDb) {
        linkedSeconds = seconds;
        if (options.sweeps() && !isOver() && seconds - stepStartSeconds >= options.stepSeconds) {
            bitsPerSecond.add(Byte.SIZE * (bytesDelivered - bytesAtStepStart) / (seconds - stepStartSeconds));
            stepStartSeconds = seconds;
            bytesAtStepStart = bytesDelivered;
            if (!isOver()) {
                snrDb.accept(options.sweepDb.get(bitsPerSecond.size()));
            }
        }
    }

    boolean isOver() {
        return options.sweeps() && bitsPerSecond.size() == options.sweepDb.size();
    }

    void addTo(Results results) {
        if (options.sweeps()) {
            ArrayNode steps = results.json().putArray("sweep");
            for (int step = 0; step < bitsPerSecond.size(); step++) {
                double snrDb = options.sweepDb.get(step);
                Json.putMeasured(steps.addObject().put("snr_db", snrDb), "bits_per_second", bitsPerSecond.get(step));
                results.line("sweep", Words.format("%.1f dB: %s", snrDb, Words.bitRate(bitsPerSecond.get(step))));
            }
        }
    }
}
