package org.otfs.radio.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingAndMarkMakeNoDifference(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + "# µs 一\r\na = 1\rb = 2\n").getBytes(Charset.forName(charset));
            StringWriter streamed = new StringWriter();
            TextDecoder.stream(new ByteArrayInputStream(bytes)).transferTo(streamed);
            assertThat(streamed).hasToString("# µs 一\r\na = 1\rb = 2\n");
        }
    }
}
