package org.otfs.radio.internal.file;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otfs.radio.internal.file.PmtDictionary.Malformed;
import org.otfs.radio.internal.iq.FileRequest;
import org.otfs.radio.internal.iq.SampleFiles;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Messages;

/** What GNU Radio's metadata sink wrote: segments, each behind its header, or with all the headers in NAME.hdr. */
record GnuRadioRecording(StreamLayout layout, List<Segment> segments) {
    private static final String DETACHED_ENDING = ".hdr";
    private static final int MOST_SEGMENTS = 500_000;

    enum Headers {
        INLINE,
        DETACHED
    }

    /** The files of a recording. They are one and the same if the headers are inline. */
    record Parts(Path headers, Path data) {
        /** Looks at a stored file and beside it, since the sink gives its files no ending. Either part may be named. */
        static Optional<Parts> find(String path) {
            Path detached = Path.of(path + DETACHED_ENDING);
            if (startsWithHeader(Path.of(path))) {
                String data = path.endsWith(DETACHED_ENDING)
                        ? path.substring(0, path.length() - DETACHED_ENDING.length())
                        : path;
                return Optional.of(new Parts(Path.of(path), Path.of(data)));
            }
            return startsWithHeader(detached) ? Optional.of(new Parts(detached, Path.of(path))) : Optional.empty();
        }

        GnuRadioRecording read(FileRequest request) throws IOException {
            try (SeekableByteChannel file = SampleFiles.openToRead(headers)) {
                return GnuRadioRecording.read(
                        headers.toString(), file, headers.equals(data) ? Headers.INLINE : Headers.DETACHED, request);
            }
        }

        private static boolean startsWithHeader(Path path) {
            if (!Files.isRegularFile(path)) {
                return false;
            }
            try (SeekableByteChannel file = Files.newByteChannel(path)) {
                return GnuRadioHeader.startsAt(file, 0);
            } catch (IOException e) {
                // Opening it for its samples will name the cause.
                return false;
            }
        }
    }

    /** Walks the headers. The first must be sound; after a later one that is not, all that follows counts as samples. */
    static GnuRadioRecording read(String name, SeekableByteChannel file, Headers headers, FileRequest request)
            throws IOException {
        GnuRadioHeader header;
        try {
            header = GnuRadioHeader.read(file, 0);
        } catch (Malformed e) {
            throw Messages.about(name, "has a GNU Radio header that " + e.getMessage());
        }
        StreamLayout layout = new StreamLayout(
                format(name, header, request), request.channels(), request.rateHz(name, header.sampleRateHz()));
        List<Segment> segments = new ArrayList<>();
        long at = 0;
        long samples = 0;
        boolean rateHeld = true;
        while (true) {
            int skipped = headers == Headers.INLINE ? header.headerBytes() : 0;
            at += header.headerBytes() + (headers == Headers.INLINE ? header.dataBytes() : 0);
            // A sink that was killed has not written the last segment's length.
            if (at >= file.size() || (header.dataBytes() == 0 && !GnuRadioHeader.startsAt(file, at))) {
                segments.add(Segment.toTheEnd(skipped, header.centreHz()));
                return new GnuRadioRecording(layout, segments);
            }
            GnuRadioHeader next;
            try {
                next = GnuRadioHeader.read(file, at);
            } catch (Malformed e) {
                request.warn(name + " has a GNU Radio header at byte " + at + " that " + e.getMessage()
                        + ": all the data from there on is read as samples");
                segments.add(Segment.toTheEnd(skipped, header.centreHz()));
                return new GnuRadioRecording(layout, segments);
            }
            if (segments.size() == MOST_SEGMENTS) {
                throw Messages.about(name, "has more than the limit of " + MOST_SEGMENTS + " segments");
            }
            segments.add(new Segment(skipped, header.dataBytes() / layout.stride(), 0, header.centreHz()));
            samples += header.dataBytes() / layout.stride();
            if (rateHeld
                    && next.sampleRateHz().isPresent()
                    && !next.sampleRateHz().equals(header.sampleRateHz())) {
                rateHeld = false;
                request.warn(name + " changes its rate at sample " + samples + ": --rate "
                        + Messages.plain(next.sampleRateHz().getAsDouble()) + " reads what follows");
            }
            header = next;
        }
    }

    private static SampleFormat format(String name, GnuRadioHeader first, FileRequest request) throws IOException {
        if (first.format().isPresent()) {
            return request.format(name, first.format().get());
        }
        return request.askedFormat()
                .orElseThrow(() -> Messages.about(
                        name,
                        "has a GNU Radio header for real-valued samples or long integers;"
                                + " if it does hold I and Q in turn, give --format"));
    }
}
