/** What every hardware driver shares: turnaround, watchdog, gains, sample formats and library loading. */
@NullMarked
package org.otfs.radio.internal.hardware;

import org.jspecify.annotations.NullMarked;
