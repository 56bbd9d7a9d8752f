/** The LDPC codes, the QAM constellations and the scrambler. */
@NullMarked
package org.otfs.dsp.internal.coding;

import org.jspecify.annotations.NullMarked;
