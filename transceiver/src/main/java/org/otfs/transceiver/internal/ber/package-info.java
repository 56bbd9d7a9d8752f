/** The {@code ber} command: its options, and the figures that it draws. */
@NullMarked
package org.otfs.transceiver.internal.ber;

import org.jspecify.annotations.NullMarked;
