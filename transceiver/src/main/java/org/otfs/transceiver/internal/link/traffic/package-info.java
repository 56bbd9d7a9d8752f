/** What the link carries: files, UDP datagrams and IP packets. */
@NullMarked
package org.otfs.transceiver.internal.link.traffic;

import org.jspecify.annotations.NullMarked;
