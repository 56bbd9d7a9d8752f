package org.otfs.dsp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Receiver;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.ScalarProcess;
import org.otfs.dsp.Transmitter;

/**
 * Runs the modem in a JVM without the Vector API. Scalar kernels allocate nothing whatever the compiler does, so this is
 * also where the rest of the signal path is held to the same.
 */
class ScalarFallbackTest {
    private static final int FRAMES = 20;

    @Test
    void modemWarnsWorksAndAllocatesNothing() throws IOException, InterruptedException {
        assertThat(ScalarProcess.outputOf(Child.class))
                .contains("Using scalar kernels", "--add-modules jdk.incubator.vector")
                .contains("MP: 10 delivered, 0 bytes allocated", "EP: 10 delivered, 0 bytes allocated");
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            for (ReceiverKind kind : ReceiverKind.values()) {
                int[] delivered = {0};
                Transmitter transmitter = new Transmitter(Profile.NARROW, 2.4e6, 1);
                Receiver receiver = new Receiver(Profile.NARROW, 2.4e6, kind, frame -> delivered[0]++);
                ComplexBuffer samples = new ComplexBuffer(transmitter.frameSamples());
                byte[] payload = new byte[transmitter.payloadCapacity(Mcs.QAM16_3_4)];
                SplittableRandom random = new SplittableRandom(1);
                long before = 0;
                for (int frame = -2 * FRAMES; frame < FRAMES; frame++) {
                    if (frame == 0) {
                        delivered[0] = 0;
                        before = threads.getCurrentThreadAllocatedBytes();
                    }
                    transmitter.modulate(Mcs.QAM16_3_4, payload, 0, payload.length, false, samples);
                    // Every second frame is too noisy, and takes all the paths of a failure.
                    double deviation = frame % 2 == 0 ? 0.01 : 0.075;
                    for (int i = 0; i < samples.length(); i++) {
                        samples.set(
                                i,
                                samples.re[i] + deviation * random.nextGaussian(),
                                samples.im[i] + deviation * random.nextGaussian());
                    }
                    receiver.push(samples, 0, samples.length());
                }
                long allocated = threads.getCurrentThreadAllocatedBytes() - before;
                System.out.println(kind + ": " + delivered[0] + " delivered, " + allocated + " bytes allocated");
            }
        }
    }
}
