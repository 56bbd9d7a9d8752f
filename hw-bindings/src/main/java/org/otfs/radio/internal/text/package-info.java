/** Text from outside: decoding it, and quoting it safely in messages. */
@NullMarked
package org.otfs.radio.internal.text;

import org.jspecify.annotations.NullMarked;
