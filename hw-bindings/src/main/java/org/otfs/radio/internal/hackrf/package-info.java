/** HackRF through libhackrf. */
@NullMarked
package org.otfs.radio.internal.hackrf;

import org.jspecify.annotations.NullMarked;
