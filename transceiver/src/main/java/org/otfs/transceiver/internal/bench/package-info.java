/** {@code otfs bench}: what this machine holds in real time, and what SNR each mode needs. */
@NullMarked
package org.otfs.transceiver.internal.bench;

import org.jspecify.annotations.NullMarked;
