/** Options that come from a settings file or a recording. They reach a command as if they had been typed. */
@NullMarked
package org.otfs.transceiver.internal.settings;

import org.jspecify.annotations.NullMarked;
