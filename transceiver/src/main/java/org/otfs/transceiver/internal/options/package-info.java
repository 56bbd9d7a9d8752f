/** Groups of options that several commands mix in, and the settings they stand for. */
@NullMarked
package org.otfs.transceiver.internal.options;

import org.jspecify.annotations.NullMarked;
