/**
 * The parts of a receiver, for those who write their own. Start from {@link org.otfs.dsp.receiver.Recipe}.
 *
 * <pre>
 * samples &gt; Wigner &gt; SFFT &gt; estimate &gt; detect &gt; decode &gt; bytes
 *                               ^_________|________|   feedback, when a frame fails
 * </pre>
 *
 * <p>Each worker thread makes parts of its own, so a part needs no locks. What a call is given is valid only until the
 * frame is done. A grid keeps Doppler bin k and delay bin l in cell {@code k * M + l}, and symbols have unit mean energy.
 */
@NullMarked
package org.otfs.dsp.receiver;

import org.jspecify.annotations.NullMarked;
