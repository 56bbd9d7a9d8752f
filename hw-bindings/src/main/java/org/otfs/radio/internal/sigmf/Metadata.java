package org.otfs.radio.internal.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleFormat.Component;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;

/** What a metadata file says about its samples. Each accessor refuses a value that it cannot use. */
record Metadata(Fields global, List<Capture> captures) {
    private static final double MAX_HZ = 1e12;

    /** The start of an unbroken run, in the file and in the stream that was recorded. Its centre may be NaN. */
    record Capture(long start, long globalIndex, long headerBytes, boolean afterUnknownGap, double centreHz) {
        static Capture of(Fields fields) throws IOException {
            long start = fields.count("core:sample_start", -1);
            if (start < 0) {
                throw fields.refusal("has a capture without core:sample_start");
            }
            return new Capture(
                    start,
                    fields.count("core:global_index", start),
                    fields.count("core:header_bytes", 0),
                    fields.flag(OtfsExtension.UNKNOWN_GAP, false),
                    centreHzIn(fields));
        }

        double centreHzOr(double earlierHz) {
            return Double.isNaN(centreHz) ? earlierHz : centreHz;
        }

        /** Returns the samples lost since {@code previous}; a count that jumps back is a gap of unknown length. */
        long gapSince(Capture previous) {
            long advance = globalIndex - previous.globalIndex;
            long stored = start - previous.start;
            return afterUnknownGap || advance < stored ? SampleBlock.UNKNOWN_GAP : advance - stored;
        }
    }

    /** A frequency that makes no sense is left out: the samples can be read without it. */
    private static double centreHzIn(Fields fields) {
        double hertz = fields.object().path("core:frequency").asDouble(Double.NaN);
        return hertz > 0 && hertz <= MAX_HZ ? hertz : Double.NaN;
    }

    static Metadata of(Fields global, List<Capture> captures) throws IOException {
        for (int i = 1; i < captures.size(); i++) {
            if (captures.get(i).start() < captures.get(i - 1).start()) {
                throw global.refusal("has captures that are not sorted by core:sample_start");
            }
        }
        Optional<JsonNode> extensions = global.get("core:extensions", "a list", JsonNode::isContainerNode);
        // Before SigMF 1.0 the extensions were an object, and none had to be understood.
        if (extensions.isPresent() && extensions.get().isArray()) {
            for (JsonNode entry : extensions.get()) {
                Fields extension = new Fields(global.file(), entry);
                String name = extension.text("name").orElse("").strip();
                if (!extension.flag("optional", true) && !name.equalsIgnoreCase(OtfsExtension.NAME)) {
                    throw global.refusal(
                            "needs the SigMF extension " + Messages.quoted(name) + ", which is not supported");
                }
            }
        }
        return new Metadata(global, captures);
    }

    SampleFormat format() throws IOException {
        String datatype = global.text("core:datatype")
                .orElseThrow(() -> global.refusal("has no core:datatype"))
                .strip();
        if (SampleFormat.namesRealSamples(datatype)) {
            throw global.refusal("is real-valued (" + datatype + "): the receiver needs complex I/Q samples");
        }
        return SampleFormat.named(datatype)
                .filter(format -> format.component() != Component.I24)
                .orElseThrow(() -> global.refusal("has the unknown core:datatype " + Messages.quoted(datatype)));
    }

    int channels() throws IOException {
        long channels = global.count("core:num_channels", 1);
        if (channels < 1 || channels > StreamLayout.MAX_CHANNELS) {
            throw global.refusal("has core:num_channels " + channels + ", not 1 to " + StreamLayout.MAX_CHANNELS);
        }
        return (int) channels;
    }

    OptionalDouble sampleRateHz() throws IOException {
        return global.number("core:sample_rate", 1, MAX_HZ);
    }

    double carrierOffsetHz() throws IOException {
        return global.number(OtfsExtension.CARRIER_OFFSET, -MAX_HZ, MAX_HZ).orElse(0);
    }

    Optional<String> sha512() throws IOException {
        return global.text("core:sha512").map(String::strip).filter(hash -> !hash.isEmpty());
    }

    /** Returns the name of the data file, if it is not the standard one. */
    Optional<String> dataset() throws IOException {
        Optional<String> dataset = global.text("core:dataset");
        if (dataset.isEmpty() && global.flag("core:metadata_only", false)) {
            throw global.refusal("has no samples: it is marked core:metadata_only");
        }
        if (dataset.isPresent() && !dataset.get().matches("(?!\\.{1,2}$)[^/\\\\:\\p{Cc}\\p{Cs}]+")) {
            throw global.refusal("has core:dataset " + Messages.quoted(dataset.get())
                    + ", which must be a file name without a path");
        }
        return dataset;
    }

    /** Lays the captures out over a data file of {@code dataBytes}, leaving out what lies beyond it. */
    List<Segment> segments(long dataBytes, int stride) throws IOException {
        long bytesLeft = dataBytes - global.count("core:trailing_bytes", 0);
        long offset = global.count("core:offset", 0);
        // Some writers put the frequency in the global object, or give it only when it changes.
        double centreHz = centreHzIn(global);
        List<Capture> runs = captures.isEmpty() ? List.of(new Capture(offset, offset, 0, false, centreHz)) : captures;
        // Indices should count from core:offset, but some writers count from the start of the file.
        long lead = runs.get(0).start() - (runs.get(0).start() >= offset ? offset : 0);

        List<Segment> segments = new ArrayList<>();
        segments.add(new Segment(
                0,
                Math.min(lead, Math.max(0, bytesLeft) / stride),
                0,
                runs.get(0).centreHzOr(centreHz)));
        bytesLeft -= segments.get(0).samples() * stride;
        for (int i = 0; i < runs.size() && bytesLeft > runs.get(i).headerBytes(); i++) {
            Capture run = runs.get(i);
            bytesLeft -= run.headerBytes();
            long stated = i + 1 < runs.size() ? runs.get(i + 1).start() - run.start() : Long.MAX_VALUE;
            long samples = Math.min(stated, bytesLeft / stride);
            centreHz = run.centreHzOr(centreHz);
            segments.add(new Segment(run.headerBytes(), samples, i == 0 ? 0 : run.gapSince(runs.get(i - 1)), centreHz));
            bytesLeft -= samples * stride;
        }
        return segments;
    }
}
