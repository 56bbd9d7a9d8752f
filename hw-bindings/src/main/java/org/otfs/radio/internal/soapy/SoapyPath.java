package org.otfs.radio.internal.soapy;

import org.otfs.radio.internal.hardware.StreamShape;

/** One direction's stream, and what it carries. */
record SoapyPath(SoapyStream stream, StreamShape shape) {}
