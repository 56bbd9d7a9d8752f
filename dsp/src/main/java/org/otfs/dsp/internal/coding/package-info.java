/** The LDPC codes and the scrambler. */
@NullMarked
package org.otfs.dsp.internal.coding;

import org.jspecify.annotations.NullMarked;
