/** Simulated radios under the real driver libraries, for the tests of every module. */
@NullMarked
package org.otfs.radio.testing;

import org.jspecify.annotations.NullMarked;
