/** Error rates as a table, CSV, JSON and a plot. */
@NullMarked
package org.otfs.transceiver.internal.ber.report;

import org.jspecify.annotations.NullMarked;
