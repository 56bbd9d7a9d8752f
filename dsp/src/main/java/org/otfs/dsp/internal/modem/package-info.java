/** The blocks joined into a transmit chain and a receive chain. */
@NullMarked
package org.otfs.dsp.internal.modem;

import org.jspecify.annotations.NullMarked;
