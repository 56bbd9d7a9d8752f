/** Fast transforms between the delay-Doppler grid, time and frequency. */
@NullMarked
package org.otfs.dsp.internal.transform;

import org.jspecify.annotations.NullMarked;
