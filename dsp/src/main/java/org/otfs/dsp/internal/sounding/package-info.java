/** The channel as a measurement: its paths and its delay-Doppler picture, from the echoes of one frame's pilot. */
@NullMarked
package org.otfs.dsp.internal.sounding;

import org.jspecify.annotations.NullMarked;
