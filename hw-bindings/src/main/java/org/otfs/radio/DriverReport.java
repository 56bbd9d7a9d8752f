package org.otfs.radio;

import java.util.List;

/**
 * What one driver library found.
 *
 * @param driver {@code hackrf} or {@code soapy}
 * @param usable whether the library loaded and searched
 * @param status one line: the library's version, or what is wrong and how to install it
 * @param radios the radios it found
 */
public record DriverReport(String driver, boolean usable, String status, List<FoundRadio> radios) {
    public DriverReport {
        radios = List.copyOf(radios);
    }

    /**
     * One attached radio.
     *
     * @param spec what {@link Radios#open} takes to open it
     * @param label its name, for people
     */
    public record FoundRadio(String spec, String label) {}
}
