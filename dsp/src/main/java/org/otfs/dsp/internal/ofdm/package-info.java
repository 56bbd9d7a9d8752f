/** The OFDM baseline that OTFS is compared with. */
@NullMarked
package org.otfs.dsp.internal.ofdm;

import org.jspecify.annotations.NullMarked;
