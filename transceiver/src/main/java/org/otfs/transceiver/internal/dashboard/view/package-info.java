/** Samples of a running receiver, and the pictures and figures made of them. */
@NullMarked
package org.otfs.transceiver.internal.dashboard.view;

import org.jspecify.annotations.NullMarked;
