/** Many frames: threads, stop rules, shards, the journal and the statistics. */
@NullMarked
package org.otfs.transceiver.internal.ber.campaign;

import org.jspecify.annotations.NullMarked;
