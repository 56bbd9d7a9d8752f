package org.otfs.transceiver.internal.ber.trial;

/** Where a path lies on the grid, and its mean power. */
record PathOnGrid(double delayBins, double dopplerBins, double meanPower) {}
