/** The ZeroMQ radio, which speaks the wire format of GNU Radio's PUSH and PULL blocks. */
@NullMarked
package org.otfs.radio.internal.zmq;

import org.jspecify.annotations.NullMarked;
