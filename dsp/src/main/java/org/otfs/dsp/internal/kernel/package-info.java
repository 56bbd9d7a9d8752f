/** Inner loops. Each scalar class defines its kernels; its Vector API subclass only runs them faster. */
@NullMarked
package org.otfs.dsp.internal.kernel;

import org.jspecify.annotations.NullMarked;
