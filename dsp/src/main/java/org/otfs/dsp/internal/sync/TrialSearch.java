package org.otfs.dsp.internal.sync;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.frame.Preamble;

/** Searches a stretch of the radio's samples again, under corrections that are only being tried. */
final class TrialSearch {
    private final StreamGeometry geometry;
    private final FrontEnd frontEnd;
    private final PreambleFinder finder;
    private final PreambleMatcher matcher;
    private final int lookBack;
    private final int lookAhead;
    private final ComplexBuffer[] samples;
    private final Detection found = new Detection();
    private final Sighting latest = new Sighting();

    /** @param longestStretch in the radio's samples */
    TrialSearch(StreamGeometry geometry, SampleRing[] rings, PreambleMatcher matcher, long longestStretch) {
        this.geometry = geometry;
        this.matcher = matcher;
        frontEnd = new FrontEnd(geometry, rings);
        finder = new PreambleFinder(new Preamble(geometry.layout()), geometry.samplesPerSymbol(), rings.length);
        lookBack = matcher.lookBack(finder);
        lookAhead = matcher.lookAhead(finder);
        int longest = (int) (longestStretch / geometry.radioSamplesPerSample());
        samples = ComplexBuffer.array(rings.length, longest + 3 * lookBack + lookAhead + 2 * FrontEnd.LARGEST_BLOCK);
    }

    /** Describes the best candidate near one that was seen before. */
    void searchNear(Corrections corrections, double radioSample, Sighting best) {
        int margin = geometry.preambleRadioSamples() / 2;
        search(corrections, (long) radioSample - margin, 2L * margin, best);
    }

    /** Describes the best candidate that repeats too well to be noise, of those that start within a stretch. */
    void search(Corrections corrections, long from, long length, Sighting best) {
        frontEnd.start(corrections, from - (long) (matcher.samplesBefore() * geometry.radioSamplesPerSample()));
        int end = lookBack + (int) (length / geometry.radioSamplesPerSample());
        frontEnd.fill(samples, end + lookAhead);
        finder.reset();
        best.reset();
        for (int searched = finder.lag(); searched < end; ) {
            boolean candidate = finder.advance(samples, searched, end + finder.hop(), 1);
            searched += finder.hop();
            if (candidate && searched >= lookBack && finder.isBeyondChance(1)) {
                found.origin = (long) searched - lookBack;
                matcher.match(samples, searched - lookBack, finder, 1, found);
                latest.take(found, frontEnd);
                if (found.wideband && latest.score() > best.score()) {
                    best.copyFrom(latest);
                }
            }
        }
    }
}
