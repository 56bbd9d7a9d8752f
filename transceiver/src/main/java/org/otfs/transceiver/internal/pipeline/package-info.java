/** The transmit and receive chains on Disruptor rings. docs/architecture.md draws them. */
@NullMarked
package org.otfs.transceiver.internal.pipeline;

import org.jspecify.annotations.NullMarked;
