package org.otfs.dsp.internal.transform;

/** The pulses of the Heisenberg and Wigner transforms. Only a simulation can have ideal ones. */
public enum PulseShape {
    IDEAL,
    RECTANGULAR
}
