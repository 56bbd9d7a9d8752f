/** The web server and its guards. It knows nothing of radios. */
@NullMarked
package org.otfs.transceiver.internal.dashboard.web;

import org.jspecify.annotations.NullMarked;
