/** The simulated radio, and the air between simulated stations. */
@NullMarked
package org.otfs.transceiver.internal.sim;

import org.jspecify.annotations.NullMarked;
