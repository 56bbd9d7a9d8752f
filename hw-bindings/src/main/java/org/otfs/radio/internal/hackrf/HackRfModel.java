package org.otfs.radio.internal.hackrf;

import java.util.Arrays;
import java.util.List;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.GainStage;

/** Where the boards of the HackRF family differ. Their firmware accepts what it cannot do, so nothing else tells. */
public enum HackRfModel {
    ONE("HackRF One"),
    JAWBREAKER("Jawbreaker"),
    RAD1O("rad1o"),
    PRO("HackRF Pro"),

    /** A board newer than the library or than this list, which may be a Pro. */
    UNKNOWN("HackRF");

    static final String AMP = "AMP";
    static final String LNA = "LNA";
    static final String VGA = "VGA";

    private final String label;

    HackRfModel(String label) {
        this.label = label;
    }

    /** Returns the model that libhackrf calls so. */
    public static HackRfModel named(String name) {
        return Arrays.stream(values())
                .filter(model -> model.label.equals(name))
                .findFirst()
                .orElse(UNKNOWN);
    }

    static HackRfModel withBoardId(int id) {
        return switch (id) {
            case 1 -> JAWBREAKER;
            case 2, 4 -> ONE;
            case 3 -> RAD1O;
            case 5 -> PRO;
            default -> UNKNOWN;
        };
    }

    /** Returns the name on the board. */
    public String label() {
        return label;
    }

    /** A board without one refuses even the request to switch it off. */
    public boolean hasBiasTee() {
        return this != JAWBREAKER && this != RAD1O;
    }

    /** A Pro fits its filter to the sample rate, whatever it is told. */
    boolean takesFilter() {
        return this != PRO;
    }

    List<GainStage> gainStages(Direction direction) {
        GainStage amplifier = new GainStage(AMP, 0, 14, 14, 0);
        if (direction == Direction.TX) {
            return List.of(amplifier, new GainStage(VGA, 0, this == PRO ? 31 : 47, 1, 0));
        }
        GainStage lna = this == PRO ? new GainStage(LNA, 0, 32, 16, 16) : new GainStage(LNA, 0, 40, 8, 16);
        return List.of(amplifier, lna, new GainStage(VGA, 0, 62, 2, 16));
    }

    /**
     * Returns a few hertz to add to the frequency. A Pro receives with its oscillator aside by an amount that depends
     * on the rate, and firmware 2026.01.2 and .3 tune only when the frequency changes. Without this it would start a
     * stream several MHz off, as the last direction or rate left it.
     */
    long retuningStepHz(Direction direction, double rateHz) {
        if (this != PRO && this != UNKNOWN) {
            return 0;
        }
        return direction == Direction.TX ? 1 : Math.round(rateHz / 1e6);
    }
}
