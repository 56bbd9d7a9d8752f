package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ScalarProcess;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.receiver.Recipes;

/** Vector kernels allocate until they are compiled, so this counts in a process that has only their scalar twins. */
class OfdmAllocationTest {
    private static final int FRAMES = 21;

    /** A clean frame, one that fails after feedback, and one without hope. */
    private static final double[] NOISE_DEVIATIONS = {0.01, 0.06, 0.15};

    @Test
    void neitherEndAllocatesForAFrame() throws IOException, InterruptedException {
        assertThat(ScalarProcess.outputOf(Child.class))
                .containsPattern("[1-9]\\d* delivered, [1-9]\\d* fed back, 0 bytes allocated");
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            FrameFormat format = FrameFormat.of(Profile.NARROW);
            FrameModulator modulator = new FrameModulator(format, 2.4e6, 0);
            int[] counts = new int[2];
            InlineReceiver receiver = new InlineReceiver(format, 2.4e6, Recipes.AUTO, frame -> {
                counts[0] += frame.layers[0].isOk() ? 1 : 0;
                counts[1] += frame.waveform == Waveform.OFDM && frame.layers[0].iterations > 1 ? 1 : 0;
            });
            ComplexBuffer[] samples = ComplexBuffer.array(1, modulator.burstSamples());
            FrameHeader header = new FrameHeader();
            header.mcs = Mcs.QAM16_3_4;
            header.payloadBytes = format.payloadCapacity(0, header.mcs);
            byte[] payload = new byte[header.payloadBytes];
            SplittableRandom random = new SplittableRandom(1);
            long before = 0;
            for (int frame = 0; frame < 3 * FRAMES; frame++) {
                if (frame == 2 * FRAMES) {
                    before = threads.getCurrentThreadAllocatedBytes();
                }
                modulator.setLayer(0, header, payload, 0);
                modulator.render(Waveform.OFDM, 0, samples[0], 0);
                double deviation = NOISE_DEVIATIONS[frame % NOISE_DEVIATIONS.length];
                for (int i = 0; i < samples[0].length(); i++) {
                    samples[0].re[i] += (float) (deviation * random.nextGaussian());
                    samples[0].im[i] += (float) (deviation * random.nextGaussian());
                }
                receiver.push(samples, 0, samples[0].length());
            }
            long allocated = threads.getCurrentThreadAllocatedBytes() - before;
            System.out.println(counts[0] + " delivered, " + counts[1] + " fed back, " + allocated + " bytes allocated");
        }
    }
}
