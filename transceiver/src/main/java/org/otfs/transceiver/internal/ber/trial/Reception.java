package org.otfs.transceiver.internal.ber.trial;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.channel.GridChannel;

/**
 * One frame at one receiver's antennas.
 *
 * @param bodies the samples, cyclic prefix first
 * @param grids the same on the delay-Doppler grid
 * @param truth the channels by antenna and port, which are there only if the scenario makes them known
 */
record Reception(List<ComplexBuffer> bodies, List<ComplexBuffer> grids, List<List<GridChannel>> truth) {}
