/** Short programs that use only the public API of the libraries. */
@NullMarked
package org.otfs.examples;

import org.jspecify.annotations.NullMarked;
