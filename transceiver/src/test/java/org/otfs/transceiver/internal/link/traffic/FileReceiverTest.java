package org.otfs.transceiver.internal.link.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileReceiverTest {
    /** The examples of FIPS 180. */
    private static final String HASH_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static final String HASH_OF_NOTHING = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

    @TempDir
    Path folder;

    private final List<FileReport> reports = new ArrayList<>();
    private Path inbox;
    private FileReceiver receiver;

    @BeforeEach
    void open() throws IOException {
        inbox = folder.resolve("inbox");
        receiver = new FileReceiver(inbox, Runnable::run, reports::add);
    }

    @ParameterizedTest
    @CsvSource({
        "photo.jpg, photo.jpg",
        "my photo.tar.gz, my photo.tar.gz",
        "../outside.txt, outside.txt",
        "..\\..\\outside.txt, outside.txt",
        "C:stream:name, C_stream_name",
        ".., received",
        "'', received",
        "folder/, received",
        ".bashrc, bashrc",
        "-rf, rf",
        "'dots.. ', dots",
        "NUL.txt, _NUL.txt",
        "'a\u001b[2Jb\n\u202e', a_[2Jb__"
    })
    void anyNameLandsInTheFolder(String given, String stored) throws IOException {
        send(given, 3, "abc", HASH_OF_ABC);
        assertThat(inbox.toFile().list()).containsExactly(stored);
        assertThat(inbox.resolve(stored)).hasContent("abc");
        assertThat(folder.toFile().list()).containsExactly("inbox");
    }

    @Test
    void anAbsoluteOrEndlessNameLandsInTheFolder() throws IOException {
        send(folder.resolve("absolute").toString(), 3, "abc", HASH_OF_ABC);
        send("x".repeat(60_000) + ".jpg", 3, "abc", HASH_OF_ABC);
        assertThat(inbox.toFile().list()).containsExactlyInAnyOrder("absolute", "x".repeat(196) + ".jpg");
        assertThat(folder.toFile().list()).containsExactly("inbox");
    }

    @Property(seed = "2", tries = 500)
    void aSafeNameIsOneVisibleElement(
            @ForAll @StringLength(max = 300) String any,
            @ForAll @Chars({'.', '/', '\\', ' ', '-', 'a', '\0', '\ud83d', '\ude00'}) String awkward) {
        for (String given : List.of(any, awkward, any + awkward)) {
            String name = SafeNames.safe(given);
            assertThat(name).matches("[^-./\\\\\\p{Cc}][^/\\\\\\p{Cc}]*");
            assertThat(name.getBytes(UTF_8)).hasSizeLessThanOrEqualTo(201);
            assertThat(Path.of(name).getNameCount()).isEqualTo(1);
        }
    }

    @Test
    void nothingIsOverwrittenOrFollowed() throws IOException {
        Files.writeString(inbox.resolve("a.txt"), "mine");
        Files.createSymbolicLink(inbox.resolve("a-1.txt"), folder.resolve("elsewhere"));
        Files.createDirectory(inbox.resolve("a-2.txt"));
        send("a.txt", 3, "abc", HASH_OF_ABC);

        assertThat(inbox.resolve("a.txt")).hasContent("mine");
        assertThat(folder.resolve("elsewhere")).doesNotExist();
        assertThat(inbox.resolve("a-3.txt")).hasContent("abc");
        assertThat(reports.get(0).name()).endsWith("a-3.txt");
    }

    @Test
    void anEmptyFileIsAFile() throws IOException {
        send("empty", 0, "", HASH_OF_NOTHING);
        assertThat(inbox.resolve("empty")).isEmptyFile();
        assertThat(verdictRecord()).isEqualTo("0000000700");
    }

    @ParameterizedTest
    @CsvSource({"3, abd, 01", "4, abc, 01", "2, abc, 01", "-1, abc, 03", "9223372036854775807, abc, 03"})
    void aFileThatIsNotAsAnnouncedLeavesNothing(long size, String content, String code) throws IOException {
        send("a.txt", size, content, HASH_OF_ABC);
        assertThat(inbox).isEmptyDirectory();
        assertThat(verdictRecord()).isEqualTo("00000007" + code);
        assertThat(receiver.areAllStored()).isFalse();
    }

    @Test
    void filesBegunAndNeverEndedDoNotPileUp() throws IOException {
        for (int i = 0; i < 20; i++) {
            start("file" + i, 10);
        }
        assertThat(inbox.toFile().list()).hasSize(1);
        receiver.consume(Records.NO_MORE_FILES, ByteBuffer.allocate(0));
        assertThat(inbox).isEmptyDirectory();
        assertThat(receiver.areAllStored()).isFalse();
    }

    @Test
    void aDiskThatFallsTooFarBehindCostsThatFileAlone() throws IOException {
        Queue<Runnable> tasks = new ArrayDeque<>();
        receiver = new FileReceiver(inbox, tasks::add, reports::add);
        start("huge", 70_000_000);
        ByteBuffer bytes = ByteBuffer.allocate(50_000);
        for (int record = 0; record < 1400; record++) {
            receiver.consume(Records.FILE_DATA, bytes.clear());
        }
        receiver.consume(Records.FILE_END, ByteBuffer.allocate(32));
        Stream.generate(tasks::poll).takeWhile(Objects::nonNull).forEach(Runnable::run);
        assertThat(verdictRecord()).isEqualTo("0000000705");

        send("small", 3, "abc", HASH_OF_ABC);
        Stream.generate(tasks::poll).takeWhile(Objects::nonNull).forEach(Runnable::run);
        assertThat(verdictRecord()).isEqualTo("0000000700");
        assertThat(inbox.toFile().list()).containsExactly("small");
    }

    @Test
    void whatCannotBeSentOrStoredIsNamedAtOnce() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatIOException()
                .isThrownBy(() -> new FileReceiver(file, Runnable::run, reports::add))
                .withMessage("cannot store files in " + file + ": it is not a folder");
        assertThatIOException()
                .isThrownBy(() -> new FileSender(List.of(file, inbox), Runnable::run, reports::add))
                .withMessage("cannot send " + inbox + ": it is not a regular file");
    }

    private void start(String name, long size) throws IOException {
        ByteBuffer body = ByteBuffer.allocate(0xFFFF).putInt(7).putLong(size).put(name.getBytes(UTF_8));
        receiver.consume(Records.FILE_START, body.flip());
    }

    private void send(String name, long size, String content, String hash) throws IOException {
        start(name, size);
        receiver.consume(Records.FILE_DATA, ByteBuffer.wrap(content.getBytes(UTF_8)));
        receiver.consume(Records.FILE_END, ByteBuffer.wrap(HexFormat.of().parseHex(hash)));
    }

    private String verdictRecord() {
        ByteBuffer body = ByteBuffer.allocate(100);
        assertThat(receiver.produce(body)).isEqualTo(19);
        return HexFormat.of().formatHex(body.array(), 0, body.position());
    }
}
