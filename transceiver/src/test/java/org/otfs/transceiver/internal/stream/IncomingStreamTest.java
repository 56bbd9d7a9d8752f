package org.otfs.transceiver.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.transceiver.internal.frame.Delivered;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerBuffer;

class IncomingStreamTest {
    private static final int LOST = -1;
    private static final int LAST = FrameHeader.SEQUENCE_MASK;

    /** A receiver that writes down what its stream tells it. */
    private static final class Station implements StreamListener {
        final List<String> events = new ArrayList<>();
        final List<Integer> delivered = new ArrayList<>();
        final IncomingStream stream;
        final DecodedFrame frame;

        Station(int antennas) {
            FrameFormat format = new FrameFormat(new GridLayout(Profile.NARROW, Topology.mimo(antennas, antennas)));
            stream = new IncomingStream(
                    format,
                    new StreamPlan(0, IntStream.range(0, antennas).boxed().toList()),
                    2.4e6,
                    OptionalInt.empty(),
                    List.of(this));
            frame = new DecodedFrame(format);
        }

        Station hear(int streamId, int... sequences) throws IOException {
            for (int layer = 0; layer < sequences.length; layer++) {
                LayerResult result = frame.layers[layer];
                result.outcome = sequences[layer] == LOST ? LayerResult.Outcome.BAD_PAYLOAD : LayerResult.Outcome.OK;
                result.header.streamId = streamId;
                result.header.sequence = sequences[layer];
            }
            stream.onFrame(new FrameReport(frame), 0);
            return this;
        }

        @Override
        public void onBytes(LayerBuffer content) {
            events.add("" + content.sequence());
            delivered.add(content.sequence());
        }

        @Override
        public void onGap(int sequence, int frames) {
            events.add(frames + " lost from " + sequence);
        }

        @Override
        public void onMissingEnd() {
            events.add("no end");
        }

        @Override
        public void onRestart() {
            events.add("restart");
        }
    }

    @Test
    void theSequenceWrapsWithoutAGap() throws IOException {
        Station station = new Station(1).hear(7, LAST).hear(7, 0).hear(7, LAST).hear(7, 2);

        assertThat(station.events).containsExactly(LAST + " lost from 0", "" + LAST, "0", "1 lost from 1", "2");
    }

    @Test
    void aRestartBeginsAgainAndStaleFramesOfTheOldStreamAreDropped() throws IOException {
        Station station =
                new Station(1).hear(7, 0).hear(7, 1).hear(8, 0).hear(7, 1).hear(8, 1);
        station.stream.finish();

        assertThat(station.events).containsExactly("0", "1", "no end", "restart", "0", "1", "no end");
    }

    @Test
    void aRepeatFillsTheHoleLeftByOneAntenna() throws IOException {
        Station station = new Station(2).hear(7, LOST, 1).hear(7, 0, LOST).hear(7, LOST, 3);
        station.stream.finish();

        assertThat(station.events).containsExactly("0", "1", "1 lost from 2", "3", "no end");
    }

    @Property(seed = "1", tries = 100)
    void whateverArrivesIsDeliveredAtMostOnceAndInOrderAndTheRestCounted(
            @ForAll @Size(min = 1, max = 40) List<@IntRange(max = 30) Integer> arrivals,
            @ForAll @IntRange(min = 1, max = 3) int antennas)
            throws IOException {
        Station station = new Station(antennas);
        for (int sequence : arrivals) {
            station.hear(7, sequence);
        }
        station.stream.finish();

        int highest = new TreeSet<>(arrivals).last();
        IncomingStream.Counts counts = station.stream.counts();
        assertThat(station.delivered)
                .isSorted()
                .doesNotHaveDuplicates()
                .isSubsetOf(arrivals)
                .endsWith(highest);
        assertThat(counts.frames() + counts.lostFrames()).isEqualTo(highest + 1);
        assertThat(counts.frames() + counts.repeats()).isEqualTo(arrivals.size());
    }

    @Test
    void theLogOfSentBytesNoticesEachWrongOne() {
        SentLog log = new SentLog(8);
        log.add(Delivered.content(FrameKind.STREAM, 0, 0, new byte[] {1, 2, 3}));

        log.onBytes(Delivered.content(FrameKind.STREAM, 0, 0, new byte[] {1, 2, 3}));
        assertThat(log.wrongBytes()).isZero();
        log.onBytes(Delivered.content(FrameKind.STREAM, 0, 0, new byte[] {1, 9, 3}));
        assertThat(log.wrongBytes()).isOne();
        log.onBytes(Delivered.content(FrameKind.STREAM, 0, 5, new byte[] {1, 2, 3}));
        assertThat(log.wrongBytes()).as("with a frame that was never sent").isEqualTo(4);
    }
}
