/**
 * The simulated channel: fading paths, noise, and the faults of cheap radios. Start from {@link
 * org.otfs.dsp.channel.SimulatedChannel}.
 */
@NullMarked
package org.otfs.dsp.channel;

import org.jspecify.annotations.NullMarked;
