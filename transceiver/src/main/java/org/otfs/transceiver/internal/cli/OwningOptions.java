package org.otfs.transceiver.internal.cli;

/** Options that start something which must end with the command, however that ends. */
public interface OwningOptions {
    void close();
}
