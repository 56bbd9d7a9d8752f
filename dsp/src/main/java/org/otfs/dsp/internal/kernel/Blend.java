package org.otfs.dsp.internal.kernel;

/** What a kernel does with the values that its output already holds. */
public enum Blend {
    REPLACE,
    ADD
}
