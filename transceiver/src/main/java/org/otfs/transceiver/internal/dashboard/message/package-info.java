/** Texts and pictures that cross the link. */
@NullMarked
package org.otfs.transceiver.internal.dashboard.message;

import org.jspecify.annotations.NullMarked;
