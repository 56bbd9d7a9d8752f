package org.otfs.dsp.internal.ofdm;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.frame.BodyModulator;

/** Puts the grid's data cells on subcarriers, between the pilots. */
public final class OfdmModulator implements BodyModulator {
    private final OfdmLayout layout;
    private final OfdmModem modem;
    private final ComplexBuffer places;

    public OfdmModulator(OfdmLayout layout) {
        this.layout = layout;
        modem = layout.newModem();
        places = new ComplexBuffer(layout.symbols() * layout.subcarriers());
        ComplexBuffer pilots = layout.pilots();
        for (int symbol = 0, pilot = 0; symbol < layout.symbols(); symbol++) {
            for (int subcarrier : layout.comb(symbol)) {
                put(symbol * layout.subcarriers() + subcarrier, pilots, pilot++);
            }
        }
    }

    @Override
    public void modulate(ComplexBuffer grid, ComplexBuffer out, int at) {
        int[] cells = layout.cellOfPlace();
        for (int place = 0; place < cells.length; place++) {
            if (cells[place] != OfdmLayout.NO_CELL) {
                put(place, grid, cells[place]);
            }
        }
        modem.modulate(places, out, at);
        out.clear(at + modem.frameSamples(), layout.grid().bodySymbols() - modem.frameSamples());
    }

    private void put(int place, ComplexBuffer from, int index) {
        places.re[place] = layout.amplitude() * from.re[index];
        places.im[place] = layout.amplitude() * from.im[index];
    }
}
