package org.otfs.transceiver.internal.report;

import java.util.List;

/** The figures of a run that receives. One thread asks for them. */
public interface ListeningReport {
    String status();

    /** Returns what is wrong with the level since the last call. */
    List<String> takeLevelWarnings();

    long samples();

    /** Adds the figures of a finished run. */
    void addTo(Results results);
}
