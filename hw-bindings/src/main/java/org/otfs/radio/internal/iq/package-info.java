/** Interleaved I/Q samples as bytes: formats, conversion, and streams over files and pipes. */
@NullMarked
package org.otfs.radio.internal.iq;

import org.jspecify.annotations.NullMarked;
