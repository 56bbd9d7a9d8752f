package org.otfs.transceiver.internal.cli;

/** The statuses that the program exits with. */
public final class ExitStatus {
    public static final int DONE = 0;

    /** It could not run or go on: a radio, a disk, an unreadable file. */
    public static final int FAILED = 1;

    public static final int WRONG_OPTION = 2;

    /** A transfer ended with data missing, or with none received. */
    public static final int DATA_MISSING = 3;

    private ExitStatus() {}
}
