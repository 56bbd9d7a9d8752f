/** The file radio: raw samples, WAV and SigMF, chosen by a file's ending. */
@NullMarked
package org.otfs.radio.internal.file;

import org.jspecify.annotations.NullMarked;
