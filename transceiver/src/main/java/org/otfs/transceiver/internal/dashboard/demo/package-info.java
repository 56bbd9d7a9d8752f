/** What only the simulated radio offers: live controls and the comparison with OFDM. */
@NullMarked
package org.otfs.transceiver.internal.dashboard.demo;

import org.jspecify.annotations.NullMarked;
