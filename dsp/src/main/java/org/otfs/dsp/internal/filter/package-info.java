/** Pulse shaping, resampling, mixing and the removal of interference. */
@NullMarked
package org.otfs.dsp.internal.filter;

import org.jspecify.annotations.NullMarked;
