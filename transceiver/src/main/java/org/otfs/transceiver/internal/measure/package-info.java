/** What an experiment keeps: a row for each frame, the resolved paths, and bit error rates. */
@NullMarked
package org.otfs.transceiver.internal.measure;

import org.jspecify.annotations.NullMarked;
