package org.otfs.transceiver.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Transmitter;
import org.otfs.dsp.internal.estimation.ThresholdEstimator;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

@Timeout(300)
class ReceivePipelineTest {
    private static final double RATE_HZ = 2.4e6;
    private static final ReceiveSetup SETUP =
            new ReceiveSetup(FrameFormat.of(Profile.NARROW), ReceiverChoice.of(Recipes.MP), 2);

    private final List<Integer> delivered = new ArrayList<>();
    private final ReceiveObserver recorder = new ReceiveObserver() {
        @Override
        public void onFrame(FrameReport frame, long arrivalNanos) {
            if (frame.layer(0).isOk()) {
                delivered.add(frame.layer(0).sequence());
            }
        }
    };

    /** Gives one frame a block. */
    private static class Frames implements SampleSource {
        private final Transmitter transmitter = new Transmitter(Profile.NARROW, RATE_HZ, 1);
        private final int total;
        private final boolean live;
        int reads;

        Frames(int total, boolean live) {
            this.total = total;
            this.live = live;
        }

        /** Fills in the samples, and tells whether there were any. */
        boolean fill(SampleBlock block) throws IOException {
            transmitter.modulate(Mcs.QPSK_1_2, new byte[1], 0, 1, false, new ComplexBuffer(block.re(0), block.im(0)));
            return true;
        }

        @Override
        public boolean read(SampleBlock block) throws IOException {
            boolean more = reads++ < total && fill(block);
            block.setCount(more ? transmitter.frameSamples() : 0);
            block.setGapBefore(0);
            return more;
        }

        @Override
        public double sampleRateHz() {
            return RATE_HZ;
        }

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public boolean isLive() {
            return live;
        }
    }

    @Test
    void aSlowFrameHoldsUpNeitherTheOtherWorkerNorTheOrder() throws Exception {
        CountDownLatch others = new CountDownLatch(11);
        AtomicBoolean first = new AtomicBoolean(true);
        ReceiveSetup slowOnTheFirst = beforeEachFrame(() -> {
            try {
                if (first.getAndSet(false)) {
                    await(others);
                }
                others.countDown();
            } catch (InterruptedIOException e) {
                throw new UncheckedIOException(e);
            }
        });

        run(slowOnTheFirst, new Frames(12, false), new ReceiveObserver() {});

        assertThat(delivered).isEqualTo(IntStream.range(0, 12).boxed().toList());
    }

    @Test
    void aLiveRadioNeverWaitsAndItsLossIsCountedAndPassedOn() throws Exception {
        int blocks = 2000;
        CountDownLatch radioRanAhead = new CountDownLatch(1);
        CountDownLatch gapSeen = new CountDownLatch(1);
        Frames radio = new Frames(Integer.MAX_VALUE, true) {
            @Override
            boolean fill(SampleBlock block) {
                if (reads == blocks) {
                    radioRanAhead.countDown();
                }
                return gapSeen.getCount() > 0;
            }
        };
        long[] gaps = new long[1];
        ReceiveObserver stuck = new ReceiveObserver() {
            private long expected;

            @Override
            public void onSamples(SampleBlock block, long firstSample) throws IOException {
                await(radioRanAhead);
                assertThat(firstSample).isEqualTo(expected + block.gapBefore());
                expected = firstSample + block.count();
                gaps[0] += block.gapBefore();
                if (block.gapBefore() > 0) {
                    gapSeen.countDown();
                }
            }
        };

        ReceiveCounts counts = run(radio, stuck);

        assertThat(counts.overruns()).isPositive();
        assertThat(gaps[0]).isPositive().isLessThanOrEqualTo(counts.lostSamples());
    }

    @Test
    void aBackloggedLiveReceiverShedsEffortAndKeepsItsFrames() throws Exception {
        CountDownLatch allRead = new CountDownLatch(1);
        int frames = 300;
        Frames radio = new Frames(frames, true) {
            @Override
            boolean fill(SampleBlock block) throws IOException {
                super.fill(block);
                if (reads == 1) {
                    Arrays.fill(block.re(0), 600, block.capacity(), 0);
                    Arrays.fill(block.im(0), 600, block.capacity(), 0);
                } else if (reads == frames) {
                    allRead.countDown();
                }
                return true;
            }
        };
        ReceiveObserver late = new ReceiveObserver() {
            @Override
            public void onSamples(SampleBlock block, long firstSample) throws IOException {
                await(allRead);
            }
        };

        // The frame ring holds 128, so the sample ring is still over a tenth full when the spoilt frame is decoded.
        ReceiveCounts counts = run(radio, late);

        assertThat(counts.framesShed()).isPositive();
        assertThat(counts.overruns()).isZero();
        assertThat(delivered).hasSize(frames - 1);
    }

    @Test
    void aUsersSlowReceiverSkipsWholeFramesOfALiveRadioAndCountsThem() throws Exception {
        int frames = 200;
        CountDownLatch allSearched = new CountDownLatch(frames);
        ReceiveSetup stuck = beforeEachFrame(() -> {
            try {
                await(allSearched);
            } catch (InterruptedIOException e) {
                throw new UncheckedIOException(e);
            }
        });
        ReceiveObserver searcher = new ReceiveObserver() {
            @Override
            public void onSamples(SampleBlock block, long firstSample) {
                allSearched.countDown();
            }
        };

        ReceiveCounts counts = run(stuck, new Frames(frames, true), searcher);

        assertThat(counts.overruns()).isZero();
        assertThat(counts.framesSkipped()).isGreaterThan(60);
        assertThat(delivered).hasSize(frames - (int) counts.framesSkipped()).isSorted();
    }

    @Test
    void whatCameBeforeAnUnplugIsDelivered() {
        Frames unplugged = new Frames(9, true) {
            @Override
            boolean fill(SampleBlock block) throws IOException {
                if (reads > 3) {
                    throw new IOException("unplugged");
                }
                return super.fill(block);
            }
        };

        assertThatIOException()
                .isThrownBy(() -> run(unplugged, new ReceiveObserver() {}))
                .withMessage("unplugged");
        assertThat(delivered).containsExactly(0, 1, 2);
    }

    @Test
    void aStageThatThrowsEndsEveryThread() throws InterruptedException {
        ReceiveSetup broken = beforeEachFrame(() -> {
            throw new IllegalStateException("broken");
        });
        try (ReceivePipeline pipeline = new ReceivePipeline(broken, new Frames(Integer.MAX_VALUE, false), List.of())) {
            pipeline.start();

            assertThatIllegalStateException().isThrownBy(pipeline::await).withMessage("broken");
            for (Thread thread : pipeline.threads()) {
                thread.join();
            }
        }
    }

    @Test
    void aRadioWithTooFewChannelsIsRefusedWithBothNumbers() {
        FrameFormat mimo = new FrameFormat(new GridLayout(Profile.NARROW, Topology.mimo(2, 2)));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ReceivePipeline(
                        new ReceiveSetup(mimo, ReceiverChoice.of(Recipes.EP), 1), new Frames(1, true), List.of()))
                .withMessageContaining("need 2 channels, and the radio has 1");
    }

    /** Returns the usual setup, with a step on the worker's thread. */
    private static ReceiveSetup beforeEachFrame(Runnable step) {
        Recipe recipe = Recipes.MP.withEstimator(group -> {
            Estimator usual = new ThresholdEstimator(group, ThresholdEstimator.ErrorTerms.WRAP_AROUND);
            return (frame, channel) -> {
                step.run();
                usual.estimate(frame, channel);
            };
        });
        return new ReceiveSetup(SETUP.format(), ReceiverChoice.of(recipe), SETUP.workers());
    }

    private ReceiveCounts run(SampleSource source, ReceiveObserver observer) throws IOException, InterruptedException {
        return run(SETUP, source, observer);
    }

    private ReceiveCounts run(ReceiveSetup setup, SampleSource source, ReceiveObserver observer)
            throws IOException, InterruptedException {
        try (ReceivePipeline pipeline =
                new ReceivePipeline(setup.withBlockSamples(4096), source, List.of(observer, recorder))) {
            pipeline.start();
            pipeline.await();
            return pipeline.counts();
        }
    }

    private static void await(CountDownLatch latch) throws InterruptedIOException {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }
}
