package org.otfs.transceiver.internal.stream;

/** Another sender's stream on the same channel, and how many of its frames were left out. */
public record OtherStream(int streamId, long frames) {}
