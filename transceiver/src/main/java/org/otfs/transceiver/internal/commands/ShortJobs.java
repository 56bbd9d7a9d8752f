package org.otfs.transceiver.internal.commands;

import java.io.File;
import java.util.List;
import org.otfs.dsp.Profile;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.files.Recordings;

/** Tells which jobs on files would be over before Java had compiled the vector kernels. In doubt a job is long. */
final class ShortJobs {
    private static final long MOST_SAMPLES = 4_000_000;

    /** As in the smallest formats. */
    private static final int RECORDED_BYTES_PER_SAMPLE = 2;

    /** As with {@code qpsk-1/2} on {@code narrow}, the thinnest of the usual modes. */
    private static final int SAMPLES_PER_SENT_BYTE = 16;

    private ShortJobs() {}

    static boolean readsLittle(String recording) {
        long bytes = Recordings.storedBytes(recording);
        return bytes > 0 && bytes < MOST_SAMPLES * RECORDED_BYTES_PER_SAMPLE;
    }

    static boolean lastsLittle(double seconds, Profile profile) {
        return seconds * profile.bandwidthHz() < MOST_SAMPLES;
    }

    /** With no input named, a command sends standard input or bytes of its own, which may have no end. */
    static boolean sendsLittle(List<String> inputs, int copies) {
        return !inputs.isEmpty() && inputs.stream().allMatch(name -> isSmallFile(name, copies));
    }

    private static boolean isSmallFile(String name, int copies) {
        File file = new File(name);
        return !name.equals(FileNames.STANDARD_STREAM)
                && file.isFile()
                && (double) file.length() * copies * SAMPLES_PER_SENT_BYTE < MOST_SAMPLES;
    }
}
