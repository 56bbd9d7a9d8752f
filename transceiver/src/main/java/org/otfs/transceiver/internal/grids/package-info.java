/** A user's own delay-Doppler grids, on their way to the transmitter. */
@NullMarked
package org.otfs.transceiver.internal.grids;

import org.jspecify.annotations.NullMarked;
