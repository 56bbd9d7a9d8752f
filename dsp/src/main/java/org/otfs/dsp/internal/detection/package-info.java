/** From received samples and a channel estimate to likelihoods about each symbol. */
@NullMarked
package org.otfs.dsp.internal.detection;

import org.jspecify.annotations.NullMarked;
