package org.otfs.radio.internal.file;

import java.util.Locale;
import java.util.Optional;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.sigmf.SigmfPath;
import org.otfs.radio.internal.text.Messages;

/**
 * What a file's name, its first bytes and {@code --format} say about it. A raw file always has a format; any other has
 * one only if it was asked for.
 */
record FileType(Container container, Optional<SampleFormat> format) {
    private static final String CHOICES =
            "--format cf32 (GNU Radio), cs16 (UHD), cs8 (hackrf_transfer), cu8 (rtl_sdr), cf64 or wav";

    enum Container {
        RAW,
        WAV,
        SIGMF,
        SDRIQ,
        GNU_RADIO
    }

    /** Returns the type of a file to read, which may be of a kind that only other programs write. */
    static FileType toRead(String path, Optional<String> formatOption) {
        if (formatOption.filter("sdriq"::equalsIgnoreCase).isPresent()) {
            return new FileType(Container.SDRIQ, Optional.empty());
        }
        Optional<FileType> own = withHeader(path, formatOption);
        if (own.isPresent()) {
            return own.get();
        }
        Optional<SampleFormat> asked = formatOption.map(FileType::parseOption);
        if (endingOf(path).equals("sdriq")) {
            return new FileType(Container.SDRIQ, asked);
        }
        if (!path.equals(FileRadio.STANDARD_STREAM)
                && GnuRadioRecording.Parts.find(path).isPresent()) {
            return new FileType(Container.GNU_RADIO, asked);
        }
        boolean fromGqrx = RecordingName.ofRaw(path).rateHz().isPresent();
        return raw(path, asked, fromGqrx ? Optional.of(SampleFormat.CF32) : Optional.empty());
    }

    static FileType toWrite(String path, Optional<String> formatOption) {
        return withHeader(path, formatOption)
                .orElseGet(() -> raw(path, formatOption.map(FileType::parseOption), Optional.empty()));
    }

    private static Optional<FileType> withHeader(String path, Optional<String> formatOption) {
        if (formatOption.filter("wav"::equalsIgnoreCase).isPresent()) {
            return Optional.of(new FileType(Container.WAV, Optional.empty()));
        }
        Optional<SampleFormat> asked = formatOption.map(FileType::parseOption);
        // Samples that have lost their metadata can still be read as raw ones.
        if (SigmfPath.parse(path)
                .filter(sigmf -> asked.isEmpty() || !sigmf.isDataAlone())
                .isPresent()) {
            return Optional.of(new FileType(Container.SIGMF, asked));
        }
        return endingOf(path).matches("wav|wave|rf64")
                ? Optional.of(new FileType(Container.WAV, asked))
                : Optional.empty();
    }

    private static FileType raw(String path, Optional<SampleFormat> asked, Optional<SampleFormat> usual) {
        String ending = endingOf(path);
        Optional<SampleFormat> format =
                asked.or(() -> SampleFormat.named(ending)).or(() -> usual);
        if (format.isEmpty()) {
            throw new IllegalArgumentException(Messages.printable(whyUnknown(path, ending)) + " give " + CHOICES);
        }
        return new FileType(Container.RAW, format);
    }

    private static SampleFormat parseOption(String name) {
        String problem = SampleFormat.namesRealSamples(name) ? " is real-valued, not I/Q" : " is not known";
        return SampleFormat.named(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the format " + Messages.quoted(name) + problem + ": give " + CHOICES));
    }

    private static String whyUnknown(String path, String ending) {
        if (path.equals(FileRadio.STANDARD_STREAM)) {
            return "a pipe does not tell its sample format:";
        }
        if (SampleFormat.namesRealSamples(ending)) {
            return "the ending of " + path + " stands for real-valued samples; if it does hold I and Q,";
        }
        return "the ending of " + path + " does not tell its sample format:";
    }

    private static String endingOf(String path) {
        int dot = path.lastIndexOf('.');
        return dot < 0 ? "" : path.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
