/** A Linux TUN device, through JNA. */
@NullMarked
package org.otfs.radio.internal.tun;

import org.jspecify.annotations.NullMarked;
