package org.otfs.transceiver.internal.cli;

import org.slf4j.LoggerFactory;

/** Loads the Vector API after the JVM has started, which spares every run the JVM's notice about incubator modules. */
public final class VectorModule {
    private VectorModule() {}

    /** Needs the export in {@code jvm.options}. Without it the modem finds no module, and says what to do. */
    public static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(VectorModule.class).debug("cannot load the Vector API", e);
        }
    }
}
