/** Finding frames, with their timing and carrier offset, in an endless stream. */
@NullMarked
package org.otfs.dsp.internal.sync;

import org.jspecify.annotations.NullMarked;
