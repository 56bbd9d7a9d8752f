package org.otfs.transceiver.internal.cli;

import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Loads the Vector API after the JVM has started, which spares every run the JVM's notice about incubator modules. */
public final class VectorModule {
    private static volatile @Nullable Thread loader;

    private VectorModule() {}

    /**
     * Has the program's own process use the scalar kernels, unless a kernel has run already. For a short job they are the faster
     * ones, since the vector kernels crawl for the seconds that Java takes to compile them.
     */
    public static void forgo() {
        if (loader != null && System.getProperty("otfs.scalar") == null) {
            System.setProperty("otfs.scalar", "true");
        }
    }

    /** Loads it while the parser is built. Only the program's own process may call this. */
    public static void startLoading() {
        Thread thread = new Thread(VectorModule::load, "otfs-load");
        loader = thread;
        thread.start();
    }

    /** Must come before the first kernel runs. */
    static void awaitLoading() {
        Thread thread = loader;
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Needs the export in {@code jvm.options}. Without it the modem finds no module, and says what to do. */
    private static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(VectorModule.class).debug("cannot load the Vector API", e);
        }
    }
}
