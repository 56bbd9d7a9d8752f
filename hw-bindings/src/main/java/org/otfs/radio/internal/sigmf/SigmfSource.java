package org.otfs.radio.internal.sigmf;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.otfs.radio.internal.iq.FileRequest;
import org.otfs.radio.internal.iq.SampleReader;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.sigmf.StoredRecording.StoredFile;
import org.otfs.radio.internal.text.Messages;

/** Opens a recording for reading. */
public final class SigmfSource {

    private SigmfSource() {}

    /** Checks the recording, its hash included, and returns its samples. */
    public static SampleReader open(SigmfPath path, FileRequest request) throws IOException {
        StoredRecording recording = StoredRecording.at(path);
        String name = recording.meta().name();
        Metadata metadata = recording.readMetadata();
        StoredFile data = recording.data(metadata.dataset());
        Optional<String> hash = metadata.sha512();
        if (hash.isPresent() && !hash.get().equalsIgnoreCase(sha512(data))) {
            throw Messages.about(
                    data.name(),
                    "does not match its core:sha512: it is damaged, cut short or edited"
                            + " (remove that key from the metadata to read it anyway)");
        }
        StreamLayout layout = new StreamLayout(
                request.format(name, metadata.format()),
                metadata.channels(),
                request.rateHz(name, metadata.sampleRateHz()),
                metadata.carrierOffsetHz());
        List<Segment> segments = metadata.segments(data.sizeBytes(), layout.stride());
        ReadableByteChannel input = data.open();
        try {
            return request.reader(data.name(), input, layout, segments);
        } catch (IllegalArgumentException e) {
            input.close();
            throw e;
        }
    }

    private static String sha512(StoredFile data) throws IOException {
        ReadableByteChannel input = data.open();
        try (input) {
            return DigestUtils.sha512Hex(Channels.newInputStream(input));
        } catch (IOException e) {
            throw Messages.cannot("check", data.name(), e);
        }
    }
}
