/** From received samples and a channel estimate to evidence about each symbol. */
@NullMarked
package org.otfs.dsp.internal.detection;

import org.jspecify.annotations.NullMarked;
