/** What lies where on the delay-Doppler grid: pilots, guards and QAM symbols. */
@NullMarked
package org.otfs.dsp.internal.grid;

import org.jspecify.annotations.NullMarked;
