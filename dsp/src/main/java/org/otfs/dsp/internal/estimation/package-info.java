/** Channel and noise estimates from the embedded pilot. */
@NullMarked
package org.otfs.dsp.internal.estimation;

import org.jspecify.annotations.NullMarked;
