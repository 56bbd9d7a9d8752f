/** Finds the receiver that a user names: in the registry of recipes, or in a jar. */
@NullMarked
package org.otfs.transceiver.internal.receivers;

import org.jspecify.annotations.NullMarked;
