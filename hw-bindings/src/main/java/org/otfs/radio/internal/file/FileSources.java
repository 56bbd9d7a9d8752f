package org.otfs.radio.internal.file;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.otfs.radio.internal.file.FileType.Container;
import org.otfs.radio.internal.file.GnuRadioRecording.Parts;
import org.otfs.radio.internal.iq.FileRequest;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleReader;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.sigmf.SigmfPath;
import org.otfs.radio.internal.sigmf.SigmfSource;

/** Opens each kind of file for reading, with what it says of its format, its rate and its centre frequency. */
final class FileSources {
    private static final double AUXI_WRAP_HZ = 0x1p32;

    private final String path;
    private final String name;
    private final FileChannel input;
    private final FileRequest request;

    private FileSources(String path, FileRequest request) throws IOException {
        boolean piped = path.equals(FileRadio.STANDARD_STREAM);
        this.path = path;
        this.request = request;
        name = piped ? "standard input" : path;
        input = piped ? new FileInputStream(FileDescriptor.in).getChannel() : SampleFiles.openToRead(Path.of(path));
    }

    static SampleReader open(String path, FileType type, FileRequest request) throws IOException {
        if (type.container() == Container.SIGMF) {
            return SigmfSource.open(SigmfPath.parse(path).orElseThrow(), request);
        }
        Parts parts = type.container() == Container.GNU_RADIO ? Parts.find(path).orElse(null) : null;
        FileSources file = new FileSources(parts == null ? path : parts.data().toString(), request);
        try {
            if (parts != null) {
                GnuRadioRecording recording = parts.read(request);
                return request.reader(file.name, file.input, recording.layout(), recording.segments());
            }
            return switch (type.container()) {
                case WAV -> file.wav();
                case SDRIQ -> file.sdriq();
                default -> file.raw(type.format().orElse(SampleFormat.CF32));
            };
        } catch (IOException | RuntimeException e) {
            file.input.close();
            throw e;
        }
    }

    private SampleReader raw(SampleFormat format) {
        RecordingName named = RecordingName.ofRaw(path);
        return toTheEnd(layout(format, request.channels(), named.rateHz()), named.centreHz());
    }

    private SampleReader wav() throws IOException {
        boolean stored = !path.equals(FileRadio.STANDARD_STREAM) && Files.isRegularFile(Path.of(path));
        WavHeader header = WavHeader.read(name, input, stored ? input.size() : 0);
        StreamLayout layout = layout(request.format(name, header.format()), header.channels(), header.sampleRateHz());
        Segment data = new Segment(0, header.dataBytes() / layout.stride(), 0, centreHz(header));
        return request.reader(name, input, layout, List.of(data));
    }

    /** The header keeps only the low 32 bits of the frequency. The name, or else the wanted carrier, gives the rest. */
    private double centreHz(WavHeader header) {
        double namedHz = RecordingName.ofWav(path).centreHz();
        if (Double.isNaN(header.centreHz())) {
            return namedHz;
        }
        double nearHz =
                Double.isNaN(namedHz) ? request.settings().rxFrequencyHz().orElse(0) : namedHz;
        double unwrappedHz = header.centreHz() + AUXI_WRAP_HZ * Math.rint((nearHz - header.centreHz()) / AUXI_WRAP_HZ);
        return Math.abs(unwrappedHz - nearHz) <= header.sampleRateHz().orElse(0) ? unwrappedHz : header.centreHz();
    }

    private SampleReader sdriq() throws IOException {
        SdriqHeader header;
        try {
            header = SdriqHeader.parse(name, SampleFiles.readUpTo(input, SdriqHeader.BYTES));
        } catch (IOException e) {
            if (request.askedFormat().isEmpty()) {
                throw new IOException(e.getMessage() + ": --rate with --format cs16 or cs32 reads it without", e);
            }
            request.warn(e.getMessage() + ", and is read without it");
            return raw(request.askedFormat().get());
        }
        return toTheEnd(layout(request.format(name, header.format()), 1, header.sampleRateHz()), header.centreHz());
    }

    private StreamLayout layout(SampleFormat format, int channels, OptionalDouble ownRateHz) {
        return new StreamLayout(format, channels, request.rateHz(name, ownRateHz));
    }

    private SampleReader toTheEnd(StreamLayout layout, double centreHz) {
        return request.reader(name, input, layout, List.of(Segment.toTheEnd(0, centreHz)));
    }
}
