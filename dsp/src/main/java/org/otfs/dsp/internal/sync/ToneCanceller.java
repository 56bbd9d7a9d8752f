package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.EnvelopeFit;
import org.otfs.dsp.internal.filter.LineFinder;
import org.otfs.dsp.internal.filter.SampleRing;

/**
 * Takes tones out of the radio's samples, in place and ahead of everything else. To it, a tone's IQ image is one more tone.
 *
 * <p>While it knows of none it touches nothing. Otherwise it works in blocks, and so may hold back up to one of them.
 */
final class ToneCanceller {
    private static final int MOST_TONES = 16;
    private static final int BLOCK_SYMBOLS = 4096;
    private static final int DELAYS_PER_BLOCK = 64;
    private static final int LARGEST_BLOCK = 1 << 17;
    private static final int MOST_COMB_TEETH = 20;

    /** A window shorter than this share of the usual one shows too little. */
    private static final double SHORTEST_WINDOW = 1.0 / 16;

    /** An amplitude and its slope: enough to keep a steady tone from disturbing the fit of another. */
    private static final int ROUGH_TERMS = 2;

    private static final double PRESENT_PROMINENCE = 20;
    private static final double TRACKED_PROMINENCE = 100;
    private static final double TRACKING_GAIN = 0.5;
    private static final int MOST_ABSENT_BLOCKS = 64;

    private static final class Tone {
        double cyclesPerSample;
        int absentBlocks;
        double energy;
        double prominence;
        double turnedCycles;
    }

    private final StreamGeometry geometry;
    private final SampleRing[] rings;
    private final FaultLog log;
    private final int windowSamples;
    private final LineFinder lines;
    private final EnvelopeFit fit;
    private final ComplexBuffer block;
    private final Tone[] tones = new Tone[MOST_TONES];
    private int toneCount;
    private long cleanUntil;

    ToneCanceller(StreamGeometry geometry, SampleRing[] rings, FaultLog log) {
        this.geometry = geometry;
        this.rings = rings;
        this.log = log;
        block = new ComplexBuffer(blockSamples(geometry));
        windowSamples = 2 * Integer.highestOneBit(block.length());
        lines = new LineFinder(
                windowSamples, Math.min(MOST_COMB_TEETH, geometry.layout().delayBins() / 2));
        fit = new EnvelopeFit(block.length(), geometry.radioSamplesPerSymbol());
        Arrays.setAll(tones, slot -> new Tone());
    }

    /** It reads at most three such blocks behind the latest sample. */
    static int blockSamples(StreamGeometry geometry) {
        // Longer echoes make narrower fading peaks, which a block must be longer to tell from a tone.
        int stretch = Integer.highestOneBit(2 * (geometry.layout().maxDelay() / DELAYS_PER_BLOCK) + 1);
        return (int) Math.min(LARGEST_BLOCK, stretch * BLOCK_SYMBOLS * geometry.radioSamplesPerSymbol());
    }

    /** Returns the position up to which the rings are free of the tones that it knows. */
    long cleanUntil() {
        return cleanUntil;
    }

    boolean holdsBack() {
        return cleanUntil < rings[0].end();
    }

    /** Each block takes a little of the signal, so a short one is cleaned only for a caller who brings much at once. */
    boolean mayFinishAfter(int pushedSamples) {
        return holdsBack() && pushedSamples >= Math.min(block.length() / 2.0, 0.9 * geometry.burstRadioSamples());
    }

    /** Cleans the whole blocks that have come. */
    void advance() {
        while (toneCount > 0 && cleanUntil + block.length() <= rings[0].end()) {
            clean(block.length());
        }
        if (toneCount == 0) {
            passRest();
        }
    }

    /** Cleans all that has come, as before a gap. */
    void finish() {
        advance();
        if (holdsBack()) {
            clean((int) (rings[0].end() - cleanUntil));
        }
    }

    /** Takes all that has come as clean. */
    void passRest() {
        cleanUntil = rings[0].end();
    }

    /** Goes back to clean again what it has passed. */
    void rewind(long position) {
        cleanUntil = Math.min(cleanUntil, position);
        advance();
    }

    /**
     * Looks at the latest clean samples, and tells whether they hold a new tone.
     *
     * @param notBefore where the unbroken run of samples starts
     * @param dc whether DC alone is reason to start; beside other tones it always counts
     */
    boolean findsMore(long notBefore, LineFinder.Dc dc) {
        int count = (int) Math.min(windowSamples, cleanUntil - notBefore);
        if (count < SHORTEST_WINDOW * windowSamples) {
            return false;
        }
        lines.measure(rings, cleanUntil - count, count, toneCount == 0 ? dc : LineFinder.Dc.A_LINE);
        int known = toneCount;
        for (double cycles = lines.next(); !Double.isNaN(cycles) && toneCount < MOST_TONES; cycles = lines.next()) {
            double apartHz = Math.abs(cycles * geometry.radioRateHz() - geometry.carrierOffsetHz());
            if (apartHz < geometry.passedHz() + StreamGeometry.LARGEST_OFFSET_HZ && !isKnown(cycles, toneCount)) {
                tones[toneCount].cyclesPerSample = cycles;
                tones[toneCount++].absentBlocks = 0;
            }
        }
        return toneCount > known;
    }

    /** Tells whether one of the first {@code count} tones is too near to be told from this one within a block. */
    private boolean isKnown(double cyclesPerSample, int count) {
        for (int slot = 0; slot < count; slot++) {
            if (Math.abs(tones[slot].cyclesPerSample - cyclesPerSample) * block.length() < 1) {
                return true;
            }
        }
        return false;
    }

    private void clean(int count) {
        for (SampleRing ring : rings) {
            ring.read(cleanUntil, count, block, 0);
            if (toneCount > 1) {
                subtractEach(count, ROUGH_TERMS);
            }
            subtractEach(count, EnvelopeFit.MOST_TERMS);
            ring.overwrite(cleanUntil, count, block);
        }
        cleanUntil += count;
        for (int slot = toneCount - 1; slot >= 0; slot--) {
            follow(tones[slot], count);
            if (tones[slot].absentBlocks > MOST_ABSENT_BLOCKS || isKnown(tones[slot].cyclesPerSample, slot)) {
                forget(slot);
            }
        }
    }

    private void subtractEach(int count, int terms) {
        for (int slot = 0; slot < toneCount; slot++) {
            Tone tone = tones[slot];
            fit.subtract(block, count, tone.cyclesPerSample, terms);
            tone.energy += fit.energy();
            tone.prominence += fit.prominence();
            tone.turnedCycles += fit.energy() * fit.frequencyError();
        }
    }

    private void follow(Tone tone, int count) {
        boolean present = tone.prominence > PRESENT_PROMINENCE * rings.length;
        tone.absentBlocks = present ? 0 : tone.absentBlocks + 1;
        if (tone.prominence > TRACKED_PROMINENCE && 3 * count > block.length()) {
            tone.cyclesPerSample += TRACKING_GAIN * tone.turnedCycles / tone.energy;
        }
        if (present) {
            log.noteTone(tone.cyclesPerSample * geometry.radioRateHz(), tone.energy / rings.length, cleanUntil, count);
        }
        tone.energy = 0;
        tone.prominence = 0;
        tone.turnedCycles = 0;
    }

    private void forget(int slot) {
        Tone gone = tones[slot];
        System.arraycopy(tones, slot + 1, tones, slot, MOST_TONES - 1 - slot);
        tones[MOST_TONES - 1] = gone;
        toneCount--;
    }
}
