/** Runs a user's NumPy function as a detector, in interpreters of its own. host.py is the other end. */
@NullMarked
package org.otfs.transceiver.internal.receivers.python;

import org.jspecify.annotations.NullMarked;
