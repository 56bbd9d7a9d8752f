/** What a run tells its user: status lines, warnings, the summary and its JSON. */
@NullMarked
package org.otfs.transceiver.internal.report;

import org.jspecify.annotations.NullMarked;
