/** {@code otfs devices --check}: what a board says of itself, and what it really delivers. */
@NullMarked
package org.otfs.transceiver.internal.check;

import org.jspecify.annotations.NullMarked;
