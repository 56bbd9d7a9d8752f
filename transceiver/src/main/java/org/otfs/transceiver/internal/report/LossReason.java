package org.otfs.transceiver.internal.report;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import java.util.Optional;
import org.otfs.dsp.Mcs;
import org.otfs.radio.SampleSource;

/** Says why frames do not arrive, as far as the evidence goes, and otherwise what was seen. */
final class LossReason {
    private static final double NOT_FINITE_SHARE = 1e-3;
    private static final double ABSURD_PEAK = 1e9;
    private static final double ABSURD_DBFS = -200;

    /** Uniformly random bytes are at -1.8 dBFS, and 8-bit samples of the wrong sign above that. */
    private static final double WRONG_SIGN_DBFS = -0.5;

    private static final double RANDOM_BYTES_DBFS = -7;

    /** Over Shannon's limit. With more than this, noise does not explain a loss, even in fading. */
    private static final double AMPLE_MARGIN_DB = 9;

    private static final double UNCODED_MARGIN_DB = 5;

    /** The Doppler spread of paths that reach the fastest shift that can be followed, as a share of the spacing. */
    private static final double FASTEST_SPREAD = 0.22;

    /** With less, noise passes for a Doppler spread. */
    private static final double SPREAD_SNR_DB = 5;

    private LossReason() {}

    static String nothingDecoded(Evidence seen, long samples) {
        SampleSource source = seen.source();
        return format(
                "nothing decoded from %s (%.3f s at %sS/s, %s), with %s and %s",
                count(samples, "sample"),
                samples / source.sampleRateHz(),
                Words.mega(source.sampleRateHz()).replace("M", " M"),
                Words.dbfs(seen.level().meanDbfs()),
                count(seen.frames().detected, "preamble"),
                count(seen.frames().withHeader, "good header"));
    }

    static String of(Evidence seen) {
        if (seen.frames().unsupported > 0) {
            return "The sender uses a later air format";
        }
        Mcs failedMcs = seen.symptoms().failedMcs;
        if (failedMcs != null) {
            return ofdmLeakage(seen).orElseGet(() -> badPayloads(seen, failedMcs));
        }
        if (seen.frames().withHeader > 0) {
            return seen.frames().failed() == 0 ? "Every frame that was found has arrived" : badHeaders(seen);
        }
        return wrongFormat(seen).orElseGet(() -> seen.frames().detected > 0 ? noHeaders(seen) : noPreambles(seen));
    }

    private static Optional<String> ofdmLeakage(Evidence seen) {
        WaveformTally ofdm = seen.frames().ofdm;
        return 2 * ofdm.ok < ofdm.withHeader && ofdm.leakageShare(seen.spacingHz()) > 0.5
                ? Optional.of(format(
                        "OFDM's subcarriers leak into each other at a Doppler spread of %.0f Hz, which leaves them an SNR of %.0f dB: more power will not help%s",
                        ofdm.dopplerSpreadHz(),
                        ofdm.snrDb(),
                        seen.symptoms().failedMcs == Mcs.QPSK_1_2 ? "" : ", a lower --mcs will"))
                : Optional.empty();
    }

    private static String badPayloads(Evidence seen, Mcs mcs) {
        double snrDb = seen.symptoms().failedSnrDb();
        double spreadHz = seen.symptoms().dopplerSpreadHz();
        boolean lowest = mcs == Mcs.QPSK_1_2;
        if (snrDb > SPREAD_SNR_DB && spreadHz > FASTEST_SPREAD * seen.spacingHz()) {
            return format(
                    "Frames of %s fail at an SNR of %.0f dB and a Doppler spread of %.0f Hz, which is near the most that a frame can follow: raise --spacing at both ends%s",
                    mcs, snrDb, spreadHz, lowest ? "" : ", or send with a lower --mcs");
        }
        if (snrDb < ampleSnrDb(mcs)) {
            return format(
                    "An SNR of %.1f dB is too little for %s%s",
                    snrDb,
                    mcs,
                    lowest
                            ? ", the most robust MCS: the signal must be stronger or cleaner"
                            : ": send with a lower --mcs");
        }
        return format(
                "The headers arrive and the payloads of %s do not, although the pilots show an SNR of %.0f dB, with a Doppler spread of %.0f Hz",
                mcs, snrDb, spreadHz);
    }

    private static double ampleSnrDb(Mcs mcs) {
        double limitDb = Words.decibels(Math.pow(2, mcs.bitsPerSymbol() * mcs.codeRate()) - 1);
        return limitDb + AMPLE_MARGIN_DB + (mcs.isCoded() ? 0 : UNCODED_MARGIN_DB);
    }

    private static String badHeaders(Evidence seen) {
        return format(
                "%s of %d had a damaged header, at a mean SNR of %.0f dB",
                count(seen.frames().failed(), "frame"),
                seen.frames().detected,
                seen.frames().snrDb());
    }

    private static Optional<String> wrongFormat(Evidence seen) {
        InputLevel level = seen.level();
        if (level.notFiniteShare() > NOT_FINITE_SHARE || level.peak() > ABSURD_PEAK) {
            return Optional.of(
                    "The samples hold NaNs or absurd values, as integers do when read as floats: check --format");
        }
        if (level.peak() == 0) {
            return Optional.of("The input is silent: every sample is 0");
        }
        if (level.meanDbfs() < ABSURD_DBFS) {
            return Optional.of("The samples are absurdly small, as integers are when read as floats: check --format");
        }
        if (!seen.source().isLive() && level.peak() <= 1 && level.meanDbfs() > RANDOM_BYTES_DBFS) {
            return Optional.of(
                    level.meanDbfs() > WRONG_SIGN_DBFS
                            ? "The samples crowd at full scale, as cs8 does when read as cu8 and the reverse: check --format"
                            : "The samples fill their range like random bytes: check --format, or lower the gain");
        }
        return Optional.empty();
    }

    private static String noHeaders(Evidence seen) {
        return 2 * seen.cleanPreambles() > seen.symptoms().frames
                ? "The preambles are clean and no header follows them, as when the two ends differ in --grid, --guard, --pilot, antennas or users"
                : "What passed for preambles is too noisy or distorted to show a cause";
    }

    private static String noPreambles(Evidence seen) {
        if (seen.level().isWeak()) {
            return "The level is very low: check the gains, the antenna and --freq";
        }
        return "No frame of profile " + seen.format().layout().profile().name() + " was found: check --profile, "
                + (seen.source().isLive() ? "--freq and the sender's gain" : "--rate and --format");
    }
}
