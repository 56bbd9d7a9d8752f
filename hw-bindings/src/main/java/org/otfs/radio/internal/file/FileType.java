package org.otfs.radio.internal.file;

import java.util.Locale;
import java.util.Optional;
import org.otfs.radio.internal.iq.SampleFormat;
import org.otfs.radio.internal.sigmf.SigmfPath;
import org.otfs.radio.internal.text.Messages;

/** What a file's ending and {@code --format} say about it. A raw file always has a format. */
record FileType(Container container, Optional<SampleFormat> format) {
    private static final String CHOICES =
            "--format cf32 (GNU Radio), cs16 (UHD), cs8 (hackrf_transfer), cu8 (rtl_sdr), cf64 or wav";

    enum Container {
        RAW,
        WAV,
        SIGMF
    }

    static FileType of(String path, Optional<String> formatOption) {
        String ending = endingOf(path);
        if (formatOption.filter("wav"::equalsIgnoreCase).isPresent()) {
            return new FileType(Container.WAV, Optional.empty());
        }
        Optional<SampleFormat> asked = formatOption.map(FileType::parseOption);
        // Samples that have lost their metadata can still be read as raw ones.
        if (SigmfPath.parse(path)
                .filter(sigmf -> asked.isEmpty() || !sigmf.isDataAlone())
                .isPresent()) {
            return new FileType(Container.SIGMF, asked);
        }
        if (ending.matches("wav|wave|rf64")) {
            return new FileType(Container.WAV, asked);
        }
        Optional<SampleFormat> format = asked.or(() -> SampleFormat.named(ending));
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
