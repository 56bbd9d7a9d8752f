package org.otfs.radio.internal.file;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What other programs put in the name of a recording.
 *
 * @param rateHz only gqrx names it, and its samples are floats
 * @param centreHz NaN if the name has none
 */
record RecordingName(OptionalDouble rateHz, double centreHz) {
    // gqrx_20260101_120000_915000000_2400000_fc.raw
    private static final Pattern GQRX =
            Pattern.compile("(?i)gqrx_[^_]+_[^_]+_(\\d{1,12})_([1-9]\\d{0,11})_fc(?![a-z0-9])");

    // SDRSharp_20260101_120000Z_915000kHz_IQ.wav, and baseband_915000000Hz_12-00-00_01-01-2026.wav from SDR++
    private static final Pattern FREQUENCY =
            Pattern.compile("(?i)(?<![a-z0-9.,])(\\d{1,12}(?:\\.\\d{1,9})?)([kmg]?)Hz(?![a-z])");

    static RecordingName ofRaw(String path) {
        Matcher parts = GQRX.matcher(withoutFolder(path));
        return parts.find()
                ? new RecordingName(
                        OptionalDouble.of(Double.parseDouble(parts.group(2))), Double.parseDouble(parts.group(1)))
                : new RecordingName(OptionalDouble.empty(), Double.NaN);
    }

    static RecordingName ofWav(String path) {
        Matcher parts = FREQUENCY.matcher(withoutFolder(path));
        if (!parts.find()) {
            return new RecordingName(OptionalDouble.empty(), Double.NaN);
        }
        double unitHz =
                switch (parts.group(2).toLowerCase(Locale.ROOT)) {
                    case "k" -> 1e3;
                    case "m" -> 1e6;
                    case "g" -> 1e9;
                    default -> 1;
                };
        return new RecordingName(OptionalDouble.empty(), Double.parseDouble(parts.group(1)) * unitHz);
    }

    private static String withoutFolder(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
