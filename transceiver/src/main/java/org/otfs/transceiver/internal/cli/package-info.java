/** What every command shares: option types, error lines, exit statuses and JSON output. */
@NullMarked
package org.otfs.transceiver.internal.cli;

import org.jspecify.annotations.NullMarked;
