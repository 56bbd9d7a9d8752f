package org.otfs.transceiver.internal.report;

import org.otfs.transceiver.internal.pipeline.TransmitCounts;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;

/** A transmitter, with its figures. */
public interface Transmission {
    TransmitPipeline pipeline();

    double rateHz();

    String status();

    /** Tells whether the input has gone out to its end. */
    boolean hasSentAll();

    /** Adds the figures of a finished run. */
    void addTo(Results results);

    /** Adds what every transmitter says, after the words for what it has {@code sent}. */
    default void addSummary(Results results, String sent) {
        TransmitCounts counts = pipeline().counts();
        results.json().put("samples", counts.samples()).put("underruns", counts.underruns());
        results.line(
                "sent",
                Words.format(
                        "%s, in %s of signal, %s",
                        sent,
                        Words.duration(counts.samples() / rateHz()),
                        Words.count(counts.underruns(), "underrun")));
        warnOfUnderruns(counts.underruns(), results);
    }

    static void warnOfUnderruns(long underruns, Results results) {
        if (underruns > 0) {
            results.warn("the radio ran out of samples " + Words.count(underruns, "time")
                    + ": the computer did not keep up with it");
        }
    }
}
