/** One simulated frame, from random bits to counted errors. */
@NullMarked
package org.otfs.transceiver.internal.ber.trial;

import org.jspecify.annotations.NullMarked;
