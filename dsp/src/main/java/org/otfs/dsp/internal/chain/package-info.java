/**
 * The receiver as a block diagram: {@link org.otfs.dsp.internal.chain.ReceiveChain}, and the recipes and schedules that
 * fill it.
 */
@NullMarked
package org.otfs.dsp.internal.chain;

import org.jspecify.annotations.NullMarked;
