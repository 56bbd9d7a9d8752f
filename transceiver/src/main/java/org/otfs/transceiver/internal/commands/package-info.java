/** The commands loopback, tx, rx, channel and devices. */
@NullMarked
package org.otfs.transceiver.internal.commands;

import org.jspecify.annotations.NullMarked;
