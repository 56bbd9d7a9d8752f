/** The two-way link at run time: its command, and the threads that join a station to a radio. */
@NullMarked
package org.otfs.transceiver.internal.link;

import org.jspecify.annotations.NullMarked;
