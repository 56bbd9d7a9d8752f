package org.otfs.transceiver.internal.ber.campaign;

/** A point's counts, which are {@code complete} unless the run ended before its stop rule was met. */
public record Result(Point point, Tally tally, boolean complete) {}
