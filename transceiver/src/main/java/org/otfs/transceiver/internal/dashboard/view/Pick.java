package org.otfs.transceiver.internal.dashboard.view;

/** The layer, which is a transmit antenna or a user, and the receive antenna that the page shows. */
public record Pick(int layer, int antenna) {}
