/** Records what a station receives, with a note on each frame. */
@NullMarked
package org.otfs.transceiver.internal.recording;

import org.jspecify.annotations.NullMarked;
