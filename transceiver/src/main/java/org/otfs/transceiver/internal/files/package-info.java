/** The files that a user names, and the program's door to the radio library's file formats. */
@NullMarked
package org.otfs.transceiver.internal.files;

import org.jspecify.annotations.NullMarked;
