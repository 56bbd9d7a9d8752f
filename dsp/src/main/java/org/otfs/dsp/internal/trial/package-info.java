/** Frames through a channel at one sample per symbol, without filters or synchronisation, for counting errors. */
@NullMarked
package org.otfs.dsp.internal.trial;

import org.jspecify.annotations.NullMarked;
