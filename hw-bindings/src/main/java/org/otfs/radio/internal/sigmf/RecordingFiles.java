package org.otfs.radio.internal.sigmf;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleFormat.Component;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;

/** A pair of files being written. The metadata is there from the start, so the pair opens whenever it is cut short. */
record RecordingFiles(
        Path dataPath, FileChannel data, MetadataFile metadata, StreamLayout layout, OptionalDouble carrierHz)
        implements Closeable {
    private static final String SIGMF_VERSION = "1.2.2";

    /** Refuses samples that SigMF has no name for. */
    static void requireStorable(StreamLayout layout) {
        if (layout.format().component() == Component.I24) {
            throw new IllegalArgumentException("SigMF cannot hold 24-bit samples: choose --format cs16 or cs32");
        }
    }

    static RecordingFiles create(
            SigmfPath path, StreamLayout layout, OptionalDouble carrierHz, Map<String, String> settings)
            throws IOException {
        ObjectNode global = JsonNodeFactory.instance
                .objectNode()
                .put("core:version", SIGMF_VERSION)
                .put("core:datatype", layout.format().datatype())
                .put("core:sample_rate", layout.sampleRateHz())
                .put("core:num_channels", layout.channels())
                .put("core:recorder", "otfs");
        OtfsExtension.addTo(global, settings, layout.carrierOffsetHz());

        Path metaPath = path.sibling(SigmfPath.META);
        Path dataPath = path.sibling(SigmfPath.DATA);
        FileChannel data = SampleFiles.openToWrite(dataPath);
        try {
            return new RecordingFiles(dataPath, data, new MetadataFile(metaPath, global), layout, carrierHz);
        } catch (IOException e) {
            data.close();
            throw Messages.cannot("write", metaPath.toString(), e);
        }
    }

    /** Starts the JSON of a capture. Values do not carry over between captures, so each has the frequency. */
    ObjectNode capture(long start) {
        ObjectNode capture = JsonNodeFactory.instance.objectNode().put("core:sample_start", start);
        carrierHz.ifPresent(hz -> capture.put("core:frequency", hz - layout.carrierOffsetHz()));
        return capture;
    }

    /** Closes both files. A full disk may have cut the last sample in half, which other readers refuse. */
    @Override
    public void close() throws IOException {
        try (data;
                metadata) {
            if (data.isOpen() && Files.isRegularFile(dataPath)) {
                data.truncate(data.size() - data.size() % layout.stride());
            }
        }
    }
}
