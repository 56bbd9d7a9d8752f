/** The array files of NumPy and MATLAB. */
@NullMarked
package org.otfs.transceiver.internal.arrays;

import org.jspecify.annotations.NullMarked;
