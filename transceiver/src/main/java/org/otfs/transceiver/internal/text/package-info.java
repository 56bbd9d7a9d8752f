/** Text from outside: reading it, and quoting it safely in messages. */
@NullMarked
package org.otfs.transceiver.internal.text;

import org.jspecify.annotations.NullMarked;
