package org.otfs.transceiver.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerBuffer;

/**
 * A frame is written as its sender's letter and its sequence number, with a dot if it is the last. Sender x has the
 * stream number and the level of a, and y has the number of a and another level.
 */
class SenderChoiceTest implements StreamListener {
    private static final FrameFormat FORMAT = FrameFormat.of(Profile.NARROW);
    private static final double RATE_HZ = 2.4e6;
    private static final long SECOND = 1_000_000_000;

    private final List<String> delivered = new ArrayList<>();
    private final DecodedFrame frame = new DecodedFrame(FORMAT);
    private IncomingStream stream = following(OptionalInt.empty());

    private IncomingStream following(OptionalInt id) {
        return new IncomingStream(FORMAT, new StreamPlan(0, List.of(0)), RATE_HZ, id, List.of(this));
    }

    private void hear(String frames, long arrivalNanos) throws IOException {
        for (String word : frames.split(" ", -1)) {
            char sender = word.charAt(0);
            LayerResult result = frame.layers[0];
            result.outcome = LayerResult.Outcome.OK;
            result.header.streamId = sender >= 'x' ? 'a' : sender;
            result.header.sequence = Integer.parseInt(word.replaceAll("\\D", ""));
            result.header.endOfStream = word.endsWith(".");
            result.header.payloadBytes = 1;
            result.payload[0] = (byte) sender;
            frame.power = sender == 'y' ? 0.01f : 0.04f;
            frame.radioSample += FORMAT.burstSamples(RATE_HZ);
            stream.onFrame(new FrameReport(frame), arrivalNanos);
        }
    }

    @Override
    public void onBytes(LayerBuffer content) {
        delivered.add("" + (char) content.payload()[0] + content.sequence());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "in turn                        | a0 b0 a1 b1 a2. b2 b3.       | a0 a1 a2       | 4",
                "in whole bursts                | a0 a1 b0 b1 b2 a2 a3. b3.    | a0 a1 a2 a3    | 4",
                "one within the other's pause   | a0 b0 b1. a1.                | a0 a1          | 2",
                "masked until the first ended   | a0 a1. b40 b41.              | a0 a1          | 2",
                "a restart after the end        | a0 a1. b0 b1.                | a0 a1 b0 b1    | 0",
                "a restart that lost its start  | a0 a1. b2 b3.                | a0 a1 b2 b3    | 0",
                "cut off twice                  | a0 a1 b0 b1 c0.              | a0 a1 b0 b1 c0 | 0",
                "a restart beside another       | a0 b0 a1 b1 c0 b2 c1. b3.    | a0 a1 c0 c1    | 4",
                "two after one was cut off      | a0 b0 c0 b1. c1.             | a0 b0 b1       | 2",
                "a beacon that repeats itself   | a0 a1. a0 a1.                | a0 a1          | 0",
                "one number, in turn            | a0 x0 a1 x1 a2. x2 x3.       | a0 a1 a2       | 4",
                "one number, and a loss         | a0 y0 y1 a2 y2 y3 a3. y4.    | a0 a2 a3       | 5",
                "one number, in bursts          | a0 a1 y0 y1 y2 a2 a3. y3.    | a0 a1 a2 a3    | 4",
                "one number, a later start      | a0 a1 a2 x0 a3 x1 a4. x2 x3. | a0 a1 a2 a3 a4 | 4",
                "one number, a restart          | a0 a1. x0 x1 x2.             | a0 a1 x0 x1 x2 | 0",
                "one number, cut off, a restart | a0 a1 x0 x1 x2.              | a0 a1 x0 x1 x2 | 0"
            })
    void oneSenderIsFollowedAtATime(String name, String heard, String expected, int leftOut) throws IOException {
        hear(heard, 0);
        stream.finish();

        assertThat(String.join(" ", delivered)).isEqualTo(expected);
        assertThat(stream.others().stream().mapToLong(OtherStream::frames).sum())
                .isEqualTo(leftOut);
    }

    @Test
    void aWantedNumberAdmitsNoOtherEvenAfterItsEnd() throws IOException {
        stream = following(OptionalInt.of('b'));
        hear("a0 b0 a1. b1. c0.", 0);
        stream.finish();

        assertThat(delivered).containsExactly("b0", "b1");
        assertThat(stream.others()).containsExactly(new OtherStream('a', 2), new OtherStream('c', 1));
    }

    @Test
    void aLiveRestartWaitsTwiceTheLongestPauseAndTheOldSenderIsNotTakenBack() throws IOException {
        hear("a0", 0);
        hear("a1", 3 * SECOND);
        hear("b0", 4 * SECOND);

        stream.releaseIfOverdue(9 * SECOND);
        assertThat(delivered).containsExactly("a0", "a1");
        stream.releaseIfOverdue(10 * SECOND);
        hear("a2 b1", 11 * SECOND);
        assertThat(delivered).containsExactly("a0", "a1", "b0", "b1");
        assertThat(stream.others()).containsExactly(new OtherStream('a', 1));
    }
}
