package org.otfs.dsp.internal.channel;

/**
 * The Doppler effect of a satellite that passes straight overhead at 600 km. The curve is that of a circular orbit, scaled
 * to a shift of 24 ppm at the horizon and a change of 0.27 ppm/s at the zenith.
 */
final class SatellitePass {
    private static final double HORIZON_PPM = 24;
    private static final double ZENITH_PPM_PER_SECOND = 0.27;
    private static final double EARTH_KM = 6371;
    private static final double HEIGHT_KM = 600;
    private static final double ORBIT_KM = EARTH_KM + HEIGHT_KM;
    private static final double HORIZON_RADIANS = Math.acos(EARTH_KM / ORBIT_KM);
    private static final double RADIANS_PER_SECOND = ZENITH_PPM_PER_SECOND / HORIZON_PPM * HEIGHT_KM / ORBIT_KM;

    private SatellitePass() {}

    /** Positive while the satellite approaches. Beyond the horizon it stays as it is there. */
    static double shiftPpm(double secondsFromZenith) {
        double angle = Math.max(-HORIZON_RADIANS, Math.min(HORIZON_RADIANS, RADIANS_PER_SECOND * secondsFromZenith));
        double rangeKm =
                Math.sqrt(EARTH_KM * EARTH_KM + ORBIT_KM * ORBIT_KM - 2 * EARTH_KM * ORBIT_KM * Math.cos(angle));
        return -HORIZON_PPM * ORBIT_KM * Math.sin(angle) / rangeKm;
    }
}
