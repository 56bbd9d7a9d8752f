package org.otfs.radio.internal.iq;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.file.FileRadio;
import org.otfs.radio.internal.iq.SampleReader.Segment;

/** Moves whole streams in tests. Values are interleaved as in a file: I, Q, then the next channel. */
public final class Streams {
    public static final RadioSettings NO_RATE = RadioSettings.builder().build();
    public static final RadioSettings AT_1_MHZ = at1Mhz().build();

    private Streams() {}

    /** A whole stream; {@code gaps} maps a sample's index to the gap before it. */
    public record Content(List<Float> values, Map<Integer, Long> gaps, double rateHz) {}

    public static RadioSettings.Builder at1Mhz() {
        return RadioSettings.builder().sampleRateHz(1e6);
    }

    public static SampleBlock block(int channels, float... values) {
        int count = values.length / (2 * channels);
        SampleBlock block = new SampleBlock(channels, Math.max(1, count));
        for (int i = 0; i < count * channels; i++) {
            block.re(i % channels)[i / channels] = values[2 * i];
            block.im(i % channels)[i / channels] = values[2 * i + 1];
        }
        block.setCount(count);
        return block;
    }

    public static List<Float> values(SampleBlock block) {
        List<Float> values = new ArrayList<>();
        for (int i = 0; i < block.count(); i++) {
            for (int channel = 0; channel < block.channels(); channel++) {
                values.add(block.re(channel)[i]);
                values.add(block.im(channel)[i]);
            }
        }
        return values;
    }

    public static Content drain(SampleSource source, int capacity) throws IOException {
        List<Float> values = new ArrayList<>();
        Map<Integer, Long> gaps = new TreeMap<>();
        SampleBlock block = new SampleBlock(source.channels(), capacity);
        while (source.read(block)) {
            if (block.gapBefore() != 0) {
                gaps.put(values.size() / (2 * source.channels()), block.gapBefore());
            }
            values.addAll(values(block));
        }
        return new Content(values, gaps, source.sampleRateHz());
    }

    public static Content read(Path file, RadioSettings settings) throws IOException {
        try (Radio radio = FileRadio.open(file.toString(), settings)) {
            return drain(radio.source(), 1000);
        }
    }

    /** Reads all the channels of raw bytes, as from a pipe. */
    public static SampleReader reader(InputStream bytes, StreamLayout layout, Consumer<String> warnings) {
        RadioSettings settings =
                RadioSettings.builder().rxChannels(layout.channels()).build();
        return new FileRequest(settings, Optional.empty(), warnings)
                .reader("pipe", Channels.newChannel(bytes), layout, List.of(Segment.toTheEnd(0, Double.NaN)));
    }

    public static void write(Path file, RadioSettings settings, float... values) throws IOException {
        try (Radio radio = FileRadio.open(file.toString(), settings)) {
            radio.sink().write(block(settings.txChannels(), values));
            radio.sink().endBurst();
        }
    }
}
