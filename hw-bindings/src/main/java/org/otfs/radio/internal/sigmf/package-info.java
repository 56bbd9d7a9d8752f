/** SigMF recordings: reading pairs and archives, writing them, and recording a live stream. */
@NullMarked
package org.otfs.radio.internal.sigmf;

import org.jspecify.annotations.NullMarked;
