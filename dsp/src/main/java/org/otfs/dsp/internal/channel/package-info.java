/** Simulated propagation and the faults of cheap radios. */
@NullMarked
package org.otfs.dsp.internal.channel;

import org.jspecify.annotations.NullMarked;
