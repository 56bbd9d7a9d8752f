/** The live page: its option, what it shows and what it may change. */
@NullMarked
package org.otfs.transceiver.internal.dashboard;

import org.jspecify.annotations.NullMarked;
