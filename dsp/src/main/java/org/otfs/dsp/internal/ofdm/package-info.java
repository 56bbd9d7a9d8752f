/** OFDM: the waveform on the air with its estimating receiver, and the paper's baseline, which is told the channel. */
@NullMarked
package org.otfs.dsp.internal.ofdm;

import org.jspecify.annotations.NullMarked;
