package org.otfs.radio.internal.hardware;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.otfs.radio.RadioSettings;

/** Receiving or transmitting, and the settings that belong to each. */
public enum Direction {
    RX("receive", "--rx-gain"),
    TX("transmit", "--tx-gain");

    private final String verb;
    private final String gainFlag;

    Direction(String verb, String gainFlag) {
        this.verb = verb;
        this.gainFlag = gainFlag;
    }

    /** Returns the directions that have both a channel and a frequency; there must be one. */
    public static List<Direction> inUse(RadioSettings settings) {
        List<Direction> inUse = Arrays.stream(values())
                .filter(direction -> direction.channels(settings) > 0)
                .filter(direction -> direction.frequencyHz(settings).isPresent())
                .toList();
        if (inUse.isEmpty()) {
            throw (settings.txChannels() > 0 ? TX : RX).notSetUp();
        }
        return inUse;
    }

    /** Returns "receive" or "transmit". */
    public String verb() {
        return verb;
    }

    /** Returns the number of channels asked for. */
    public int channels(RadioSettings settings) {
        return this == RX ? settings.rxChannels() : settings.txChannels();
    }

    /** Returns the carrier asked for. */
    public OptionalDouble frequencyHz(RadioSettings settings) {
        return this == RX ? settings.rxFrequencyHz() : settings.txFrequencyHz();
    }

    Map<String, Double> gainsDb(RadioSettings settings) {
        return this == RX ? settings.rxGainsDb() : settings.txGainsDb();
    }

    String gainFlag() {
        return gainFlag;
    }

    IllegalArgumentException notSetUp() {
        return new IllegalArgumentException("a radio does not " + verb + " without a frequency: give --freq");
    }
}
