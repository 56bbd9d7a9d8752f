package org.otfs.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's public face: bytes to samples, and whatever samples to frames. */
class ModemTest {
    private static final double RATE_HZ = 2.4e6;
    private static final byte[] MESSAGE = {1, 2, 3};

    private final ByteArrayOutputStream delivered = new ByteArrayOutputStream();
    private final List<Long> starts = new ArrayList<>();

    @Property(seed = "1", tries = 60)
    void anyPayloadCrossesInBlocksOfAnySize(
            @ForAll Mcs mcs,
            @ForAll @IntRange(max = 100) int percentFull,
            @ForAll @IntRange(min = 1, max = 9000) int blockSize,
            @ForAll @IntRange(max = 5000) int silence,
            @ForAll @IntRange(min = -5, max = 5) int levelExponent) {
        Transmitter transmitter = new Transmitter(Profile.NARROW, RATE_HZ, 7);
        byte[] payload = new byte[transmitter.payloadCapacity(mcs) * percentFull / 100];
        new Random(blockSize).nextBytes(payload);
        ComplexBuffer frame = new ComplexBuffer(transmitter.frameSamples());
        transmitter.modulate(mcs, payload, 0, payload.length, true, frame);
        ComplexBuffer stream = new ComplexBuffer(silence + frame.length());
        for (int i = 0; i < frame.length(); i++) {
            assertThat(Math.max(Math.abs(frame.re[i]), Math.abs(frame.im[i])) < 1)
                    .isTrue();
            stream.set(
                    silence + i, frame.re[i] * Math.pow(10, levelExponent), frame.im[i] * Math.pow(10, levelExponent));
        }
        delivered.reset();
        starts.clear();

        Receiver receiver = receiver(ReceiverKind.EP);
        for (int at = 0; at < stream.length(); at += blockSize) {
            receiver.push(stream, at, Math.min(blockSize, stream.length() - at));
        }

        // No flush: a burst's own last sample must be enough.
        assertThat(delivered.toByteArray()).isEqualTo(payload);
        assertThat(starts).containsExactly((long) silence);
    }

    @Test
    void junkDeliversNothingAndDoesNotHideTheNextFrame() {
        SplittableRandom random = new SplittableRandom(1);
        List<IntToDoubleFunction> junk = List.of(
                i -> 0,
                i -> 5,
                i -> Double.NaN,
                i -> Double.POSITIVE_INFINITY,
                i -> 1e30 * random.nextGaussian(),
                i -> 1e8 * random.nextGaussian(),
                i -> 1e-40,
                i -> random.nextGaussian(),
                i -> Math.sin(0.3 * i),
                i -> i % 80 == 0 ? 100 : 0,
                i -> i / 80 % 2,
                i -> Float.intBitsToFloat(random.nextInt()));
        Receiver receiver = receiver(ReceiverKind.MP);
        for (IntToDoubleFunction source : junk) {
            ComplexBuffer samples = new ComplexBuffer(50_000);
            for (int i = 0; i < samples.length(); i++) {
                samples.set(i, source.applyAsDouble(2 * i), source.applyAsDouble(2 * i + 1));
            }
            assertOnlyTheFrameAfterIsDelivered(receiver, samples);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wifi-20msps.cs16", "mode-s-2msps.cu8", "sigmf_logo.sigmf-data"})
    void otherRadiosSignalsDeliverNothing(String name) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(SharedFiles.require("recordings/" + name)))
                .order(ByteOrder.LITTLE_ENDIAN);
        boolean eightBit = name.endsWith("cu8");
        ComplexBuffer samples = new ComplexBuffer(bytes.remaining() / (eightBit ? 2 : 4));
        for (int i = 0; i < samples.length(); i++) {
            if (eightBit) {
                samples.set(i, (bytes.get() & 0xFF) / 128.0 - 1, (bytes.get() & 0xFF) / 128.0 - 1);
            } else {
                samples.set(i, bytes.getShort() / 32768.0, bytes.getShort() / 32768.0);
            }
        }
        assertOnlyTheFrameAfterIsDelivered(receiver(ReceiverKind.MP), samples);
    }

    @Test
    void oneFrameIsFoundAfterTwoMinutesOfNoise() {
        SplittableRandom random = new SplittableRandom(2);
        // An odd length, so that the search meets other windows on each round.
        ComplexBuffer noise = new ComplexBuffer(2_400_019);
        for (int i = 0; i < noise.length(); i++) {
            noise.set(i, 0.02 * random.nextGaussian(), 0.02 * random.nextGaussian());
        }
        Receiver receiver = receiver(ReceiverKind.EP);
        for (int second = 0; second < 119; second++) {
            receiver.push(noise, 0, noise.length());
        }
        assertOnlyTheFrameAfterIsDelivered(receiver, noise);
        assertThat(starts).containsExactly(120L * noise.length());
        assertThat(receiver.framesDetected()).isLessThan(10);
    }

    @Test
    void longRunOfEqualPayloadsIsNotTakenForDc() {
        Transmitter transmitter = new Transmitter(Profile.NARROW, RATE_HZ, 1);
        List<Double> snrsDb = new ArrayList<>();
        Receiver receiver = new Receiver(Profile.NARROW, RATE_HZ, ReceiverKind.EP, frame -> snrsDb.add(frame.snrDb()));
        ComplexBuffer samples = new ComplexBuffer(transmitter.frameSamples());
        for (int frame = 0; frame < 200; frame++) {
            transmitter.modulate(Mcs.QAM64_UNCODED, MESSAGE, 0, MESSAGE.length, false, samples);
            receiver.push(samples, 0, samples.length());
        }
        assertThat(snrsDb).hasSize(200).allMatch(snrDb -> snrDb > 40);
    }

    @Test
    void detectorOfOnesOwnIsUsed() {
        Receiver erasing = new Receiver(Profile.NARROW, RATE_HZ, frame -> {}, this::collect);
        sendMessage(erasing);
        assertThat(erasing.framesDetected()).isEqualTo(1);
        assertThat(delivered.size()).isZero();

        sendMessage(new Receiver(Profile.NARROW, RATE_HZ, ModemTest::divideByStrongestTap, this::collect));
        assertThat(delivered.toByteArray()).isEqualTo(MESSAGE);
    }

    @Test
    void wrongSettingsAreRefusedWithTheirNumbers() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Transmitter(Profile.WIDE, 10e6))
                .withMessageContaining("from 20");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Transmitter(Profile.NARROW.withGuardDelayBins(70), RATE_HZ))
                .withMessageContainingAll("142 delay bins", "128", "at most 63");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Receiver(Profile.NARROW.withPilotAt(5, 5), RATE_HZ, ReceiverKind.EP, frame -> {}))
                .withMessageContaining("delay bin 115");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Transmitter(Profile.NARROW, RATE_HZ)
                        .modulate(Mcs.QPSK_1_2, new byte[181], 0, 181, false, new ComplexBuffer(4000)))
                .withMessageContaining("180 bytes, not 181");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Profile.NARROW.withGrid(1 << 20, 16))
                .withMessageContaining("4096");
    }

    private static void divideByStrongestTap(DetectorFrame frame) {
        int best = 0;
        for (int tap = 1; tap < frame.tapCount(); tap++) {
            best = Math.hypot(frame.tapRe(tap), frame.tapIm(tap)) > Math.hypot(frame.tapRe(best), frame.tapIm(best))
                    ? tap
                    : best;
        }
        double re = frame.tapRe(best);
        double im = frame.tapIm(best);
        ComplexBuffer y = frame.received();
        for (int cell = 0; cell < y.length(); cell++) {
            if (frame.bitsPerSymbol(cell) > 0) {
                int at = cell + frame.tapDelay(best);
                double power = re * re + im * im;
                frame.setEstimate(
                        cell, (y.re[at] * re + y.im[at] * im) / power, (y.im[at] * re - y.re[at] * im) / power, 0.01);
            }
        }
    }

    private void assertOnlyTheFrameAfterIsDelivered(Receiver receiver, ComplexBuffer junk) {
        delivered.reset();
        receiver.push(junk, 0, junk.length());
        assertThat(delivered.size()).isZero();
        sendMessage(receiver);
        assertThat(delivered.toByteArray())
                .as("after %s", Arrays.toString(Arrays.copyOf(junk.re, 3)))
                .isEqualTo(MESSAGE);
    }

    private static void sendMessage(Receiver receiver) {
        Transmitter transmitter = new Transmitter(Profile.NARROW, RATE_HZ, 1);
        ComplexBuffer frame = new ComplexBuffer(transmitter.frameSamples());
        transmitter.modulate(Mcs.QAM16_1_2, MESSAGE, 0, MESSAGE.length, true, frame);
        receiver.push(frame, 0, frame.length());
    }

    private Receiver receiver(ReceiverKind kind) {
        return new Receiver(Profile.NARROW, RATE_HZ, kind, this::collect);
    }

    private void collect(ReceivedFrame frame) {
        ByteBuffer payload = frame.payload();
        while (payload.hasRemaining()) {
            delivered.write(payload.get());
        }
        starts.add(frame.startSample());
    }
}
