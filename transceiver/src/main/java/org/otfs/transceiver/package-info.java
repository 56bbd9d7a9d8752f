/** The otfs program. Its interface is the command line. */
@NullMarked
package org.otfs.transceiver;

import org.jspecify.annotations.NullMarked;
