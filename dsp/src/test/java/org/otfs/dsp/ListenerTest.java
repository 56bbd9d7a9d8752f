package org.otfs.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a listener does, each frame reaches it once. */
class ListenerTest {
    private static final double RATE_HZ = 2.4e6;
    private static final int FRAMES = 12;

    private final Transmitter transmitter = new Transmitter(Profile.NARROW, RATE_HZ, 1);
    private final ComplexBuffer stream = stream();
    private final List<Integer> sequences = new ArrayList<>();
    private final List<Long> starts = new ArrayList<>();
    private Receiver receiver;

    @ParameterizedTest
    @ValueSource(ints = {100, 5000, 1_000_000})
    void oneThatAlwaysThrowsGetsEveryFrameOnceAndAtItsTime(int blockSamples) {
        listen(() -> {
            throw new ArithmeticException();
        });
        int thrown = 0;
        for (int at = 0; at < stream.length(); at += blockSamples) {
            int offset = at;
            thrown += countThrow(() -> receiver.push(stream, offset, Math.min(blockSamples, stream.length() - offset)));
            assertThat(sequences).as("an exception ends the call").hasSize(thrown);
        }
        for (int i = 0; i <= FRAMES; i++) {
            thrown += countThrow(receiver::flush);
        }

        assertThat(thrown).isEqualTo(FRAMES);
        assertEveryFrameCameOnce();
    }

    @Test
    void oneThatFlushesCutsNoFrameOfTheSameBlock() {
        listen(() -> receiver.flush());
        receiver.push(stream, 0, stream.length());
        receiver.flush();
        assertEveryFrameCameOnce();
    }

    @Test
    void oneThatPushesIsRefused() {
        listen(() -> receiver.push(stream, 0, stream.length()));
        assertThatIllegalStateException()
                .isThrownBy(() -> receiver.push(stream, 0, stream.length()))
                .withMessageContaining("from within its listener");
        assertThat(sequences).containsExactly(0);
    }

    private void listen(Runnable afterEachFrame) {
        receiver = new Receiver(Profile.NARROW, RATE_HZ, frame -> {
            sequences.add(frame.sequence());
            starts.add(frame.startSample());
            afterEachFrame.run();
        });
    }

    private void assertEveryFrameCameOnce() {
        assertThat(sequences).isEqualTo(IntStream.range(0, FRAMES).boxed().toList());
        assertThat(starts)
                .isEqualTo(sequences.stream()
                        .map(frame -> (long) frame * transmitter.frameSamples())
                        .toList());
    }

    private static int countThrow(Runnable call) {
        try {
            call.run();
            return 0;
        } catch (ArithmeticException e) {
            return 1;
        }
    }

    private ComplexBuffer stream() {
        ComplexBuffer frame = new ComplexBuffer(transmitter.frameSamples());
        ComplexBuffer all = new ComplexBuffer(FRAMES * frame.length());
        for (int i = 0; i < FRAMES; i++) {
            transmitter.modulate(Mcs.QPSK_1_2, new byte[1], 0, 1, false, frame);
            frame.copyTo(0, all, i * frame.length(), frame.length());
        }
        return all;
    }
}
