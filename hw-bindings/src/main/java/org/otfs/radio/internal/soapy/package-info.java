/** USRP and other radios through SoapySDR 0.8. */
@NullMarked
package org.otfs.radio.internal.soapy;

import org.jspecify.annotations.NullMarked;
