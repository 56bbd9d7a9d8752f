/** What {@code --dump} saves of each frame. docs/grids.md lists the arrays. */
@NullMarked
package org.otfs.transceiver.internal.dump;

import org.jspecify.annotations.NullMarked;
