package org.otfs.transceiver.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingMarkAndLineEndsMakeNoDifference(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + "# µs 一\r\na = 1\rb = 2\n").getBytes(Charset.forName(charset));
            assertThat(TextFiles.decode(bytes, "a", 100)).isEqualTo("# µs 一\na = 1\nb = 2\n");
        }
    }

    @Test
    void whatIsNotUtf8IsWindows1252() throws IOException {
        assertThat(TextFiles.decode(new byte[] {(byte) 0xB5, 's'}, "a", 2)).isEqualTo("µs");
        byte[] marked = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF, (byte) 0xB5, 's'};
        assertThat(TextFiles.decode(marked, "a", 5)).isEqualTo("µs");
    }

    @Test
    void longAndBinaryFilesAreRefusedByName(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.toml"), new byte[8]);
        assertThatIOException()
                .isThrownBy(() -> TextFiles.read(file, 7))
                .withMessageEndingWith("a.toml is larger than the limit of 7 bytes");
        assertThatIOException().isThrownBy(() -> TextFiles.read(file, 8)).withMessageContaining("a.toml is not text");
    }
}
