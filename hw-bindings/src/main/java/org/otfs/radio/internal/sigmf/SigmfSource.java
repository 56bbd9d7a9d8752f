package org.otfs.radio.internal.sigmf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleReader;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.sigmf.StoredRecording.StoredFile;
import org.otfs.radio.internal.text.Messages;

/** Opens a recording for reading. */
public final class SigmfSource {
    private static final int HASH_BUFFER_BYTES = 1 << 16;

    private SigmfSource() {}

    /** Checks the recording, its hash included, and returns its samples. */
    public static SampleReader open(SigmfPath path, RadioSettings settings, Optional<SampleFormat> askedFormat)
            throws IOException {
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
                metadata.format(),
                metadata.channels(),
                StreamLayout.settleRateHz(name, settings, metadata.sampleRateHz()),
                metadata.carrierOffsetHz());
        layout.requireFormat(name, askedFormat);
        List<Segment> segments = metadata.segments(data.sizeBytes());
        ReadableByteChannel input = data.open();
        try {
            return new SampleReader(data.name(), input, layout, Math.max(1, settings.rxChannels()), segments);
        } catch (IllegalArgumentException e) {
            input.close();
            throw e;
        }
    }

    private static String sha512(StoredFile data) throws IOException {
        ReadableByteChannel input = data.open();
        try (input) {
            MessageDigest digest = MessageDigest.getInstance("SHA-512");
            ByteBuffer buffer = ByteBuffer.allocate(HASH_BUFFER_BYTES);
            while (input.read(buffer.clear()) >= 0) {
                digest.update(buffer.flip());
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException | NoSuchAlgorithmException e) {
            throw Messages.cannot("check", data.name(), e);
        }
    }
}
