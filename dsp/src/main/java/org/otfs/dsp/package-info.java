/** An OTFS modem and its transforms. Everything under {@code internal} may change in any release. */
@NullMarked
package org.otfs.dsp;

import org.jspecify.annotations.NullMarked;
