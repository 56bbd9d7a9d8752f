/** A Linux TUN device, through JNA. */
@NullMarked
package org.otfs.transceiver.internal.link.tun;

import org.jspecify.annotations.NullMarked;
