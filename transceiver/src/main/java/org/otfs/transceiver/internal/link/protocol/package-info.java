/** The link protocol of docs/link-format.md, as state machines with no thread or clock of their own. */
@NullMarked
package org.otfs.transceiver.internal.link.protocol;

import org.jspecify.annotations.NullMarked;
