/** What the program knows of a frame: what it puts in one, and the read-only report of one that was received. */
@NullMarked
package org.otfs.transceiver.internal.frame;

import org.jspecify.annotations.NullMarked;
