/** The radio interface: sources and sinks of complex samples, whatever moves them. */
@NullMarked
package org.otfs.radio;

import org.jspecify.annotations.NullMarked;
