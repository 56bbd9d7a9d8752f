package org.otfs.dsp.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.slf4j.LoggerFactory;

/**
 * Chooses once between the scalar kernels and their Vector API twins.
 *
 * <p>A vector kernel is one method that passes no vector to another: if the compiler declined to inline the call, every
 * vector would become an object.
 */
public final class Kernels {
    /** Rows padded to a multiple of this many floats leave no scalar tail on any processor. */
    public static final int PADDING = 16;

    private static final boolean VECTORIZED = chooseVectors();

    public static final ArrayKernels ARRAY = fastest(new ArrayKernels());
    public static final SearchKernels SEARCH = fastest(new SearchKernels());
    public static final FftKernels FFT = fastest(new FftKernels());
    public static final DetectorKernels DETECTOR = fastest(new DetectorKernels());
    public static final BandKernels BAND = fastest(new BandKernels());
    public static final SoftBitKernels SOFT_BITS = fastest(new SoftBitKernels());
    public static final LdpcKernels LDPC = fastest(new LdpcKernels());

    private Kernels() {}

    /** Rounds a row length up to a multiple of {@link #PADDING}. */
    public static int padded(int length) {
        return (length + PADDING - 1) / PADDING * PADDING;
    }

    private static boolean chooseVectors() {
        if (Boolean.getBoolean("otfs.scalar")) {
            return false;
        }
        if (!hasVectorApi()) {
            return fallBack("start Java with --add-modules jdk.incubator.vector");
        }
        // Without the instruction, Java works out each fused multiply-add in BigDecimal.
        return hasFusedMultiplyAdd() || fallBack("this processor has no fused multiply-add");
    }

    private static boolean fallBack(String reason) {
        LoggerFactory.getLogger(Kernels.class).warn("Using scalar kernels, several times slower: {}", reason);
        return false;
    }

    private static boolean hasVectorApi() {
        try {
            Class.forName("jdk.incubator.vector.FloatVector", false, Kernels.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    private static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options == null
                    || Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return true;
        }
    }

    @SuppressWarnings("unchecked") // Each VectorX class extends its X.
    private static <T> T fastest(T scalar) {
        if (!VECTORIZED) {
            return scalar;
        }
        String twin =
                Kernels.class.getPackageName() + ".Vector" + scalar.getClass().getSimpleName();
        try {
            return (T) Class.forName(twin).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the build left out " + twin, e);
        }
    }
}
