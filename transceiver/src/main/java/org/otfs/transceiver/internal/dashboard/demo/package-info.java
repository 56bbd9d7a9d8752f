/** The live controls of the simulated radio and of the emulator. */
@NullMarked
package org.otfs.transceiver.internal.dashboard.demo;

import org.jspecify.annotations.NullMarked;
