package org.otfs.transceiver.internal.pipeline;

/** What a transmit pipeline has handed to its radio so far. Samples count on each channel. */
public record TransmitCounts(long frames, long samples, long underruns) {}
