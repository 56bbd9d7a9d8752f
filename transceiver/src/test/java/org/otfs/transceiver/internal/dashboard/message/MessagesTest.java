package org.otfs.transceiver.internal.dashboard.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.frame.Delivered;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.pipeline.FrameSource;

/** Frames go from sender to inbox without a modem, so that the test picks which are lost. */
class MessagesTest {
    private static final FrameFormat FORMAT = FrameFormat.of(Profile.NARROW);

    private final Inbox inbox = new Inbox(FORMAT, List.of(0));
    private final DecodedFrame decoded = new DecodedFrame(FORMAT);

    @Test
    void aPictureGrowsPieceByPieceAndIsWholeDespiteLossAndANewMcs() throws Exception {
        byte[] picture = picture();
        AtomicReference<Mcs> mcs = new AtomicReference<>(Mcs.QAM16_3_4);
        Outbox outbox =
                new Outbox(frame -> FrameSource.Next.PAUSE, FORMAT, List.of(0), mcs::get, () -> Waveform.OTFS, inbox);
        OutgoingFrame frame = new OutgoingFrame(FORMAT);
        Random losses = new Random(1);
        List<Integer> sizes = new ArrayList<>();

        outbox.send(picture);
        for (int turn = 0; turn < 10_000; turn++) {
            mcs.set(turn < 1000 ? Mcs.QAM16_3_4 : Mcs.QPSK_1_2);
            if (outbox.next(frame) == FrameSource.Next.FRAME && losses.nextDouble() > 0.3) {
                deliver(frame.layers[0]);
                sizes.add(arrival().path("bytes").asInt());
            }
        }

        assertThat(inbox.picture().orElseThrow().bytes()).isEqualTo(picture);
        assertThat(sizes).isSorted();
        assertThat(Set.copyOf(sizes)).hasSizeGreaterThan(4);
    }

    @Test
    void aStreamThatIsAPictureIsShownUpToItsFirstHole() throws IOException {
        byte[] picture = picture();
        for (int sequence : new int[] {0, 1, 1, 2, 4, 5}) {
            deliverStream(7, sequence, Arrays.copyOfRange(picture, 100 * sequence, 100 * sequence + 100));
        }

        assertThat(inbox.picture().orElseThrow().bytes()).isEqualTo(Arrays.copyOf(picture, 300));
        assertThat(arrival().get("whole").asBoolean()).isFalse();
    }

    @Test
    void aStreamOfTextSurvivesACutInsideACharacterAndCannotTurnThePageAround() {
        byte[] text = "caf\u00e9 \u202eab\n".getBytes(UTF_8);

        deliverStream(7, 0, Arrays.copyOf(text, 4));
        assertThat(arrival().get("text").asText()).isEqualTo("caf");
        deliverStream(7, 1, Arrays.copyOfRange(text, 4, text.length));
        assertThat(arrival().get("text").asText()).isEqualTo("caf\u00e9 ab\n");
    }

    @Test
    void otherBytesShowNothing() {
        Random random = new Random(1);
        for (int stream = 0; stream < 1000; stream++) {
            byte[] bytes = new byte[100];
            random.nextBytes(bytes);
            deliverStream(stream, 0, bytes);
        }

        assertThat(arrival().isMissingNode()).isTrue();
    }

    @Test
    void damagedPicturesAndPiecesNeverThrow() throws IOException {
        Random random = new Random(1);

        for (String format : List.of("png", "jpeg", "gif")) {
            byte[] whole = picture(format);
            for (int stream = 0; stream < 30; stream++) {
                byte[] start = Arrays.copyOf(whole, 5 + random.nextInt(900));
                start[4 + random.nextInt(start.length - 4)] = (byte) random.nextInt();
                deliverStream(stream, 0, start);
                assertThat(arrival().get("bytes").asInt()).isEqualTo(start.length);
                inbox.picture().ifPresent(body -> assertThat(body.type()).isEqualTo("image/" + format));

                int length = random.nextInt(20);
                byte[] piece = ByteBuffer.allocate(20)
                        .putInt(random.nextInt(10))
                        .putInt(random.nextInt())
                        .array();
                deliver(Delivered.content(FrameKind.PAGE_MESSAGE, stream, 0, Arrays.copyOf(piece, length)));
            }
        }
    }

    private void deliverStream(int id, int sequence, byte[] bytes) {
        deliver(Delivered.content(FrameKind.STREAM, id, sequence, bytes));
    }

    private void deliver(LayerContent content) {
        Delivered.copy(content, decoded.layers[0]);
        inbox.onFrame(new FrameReport(decoded), 0);
    }

    private JsonNode arrival() {
        ObjectNode state = Json.object();
        inbox.describe(state);
        return state.path("arrival");
    }

    private static byte[] picture() throws IOException {
        return picture("png");
    }

    private static byte[] picture(String format) throws IOException {
        BufferedImage image = new BufferedImage(100, 100, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 100, 100, new Random(1).ints(100 * 100).toArray(), 0, 100);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, format, bytes);
        return bytes.toByteArray();
    }
}
