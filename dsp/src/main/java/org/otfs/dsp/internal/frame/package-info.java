/** The air format: header, payload and their places on the grid. */
@NullMarked
package org.otfs.dsp.internal.frame;

import org.jspecify.annotations.NullMarked;
