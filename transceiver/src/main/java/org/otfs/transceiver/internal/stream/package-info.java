/** One-way byte streams: cut into frames at one end, put back in order at the other. */
@NullMarked
package org.otfs.transceiver.internal.stream;

import org.jspecify.annotations.NullMarked;
