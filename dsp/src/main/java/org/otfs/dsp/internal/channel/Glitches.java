package org.otfs.dsp.internal.channel;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelSettings;

/** A driver that now and then loses samples, or delivers some twice, without saying so. */
public final class Glitches {
    private final int dropped;
    private final long period;
    private final ComplexBuffer toRepeat;
    private long position;

    public Glitches(ChannelSettings settings, double sampleRateHz) {
        dropped = settings.droppedSamples;
        toRepeat = new ComplexBuffer(settings.repeatedSamples);
        period = Math.round(settings.glitchPeriodSeconds * sampleRateHz);
        if (period <= (long) dropped + toRepeat.length()) {
            throw new IllegalArgumentException("glitches come every " + period + " samples, too often to drop "
                    + dropped + " and repeat " + toRepeat.length());
        }
    }

    public int mostOutputs(int count) {
        return (int) (count + (count / period + 1) * toRepeat.length());
    }

    /** Each period ends with the samples that are repeated, and then those that are dropped. Returns the length written. */
    public int pass(ComplexBuffer in, int count, ComplexBuffer out, int outAt) {
        if (dropped == 0 && toRepeat.length() == 0) {
            in.copyTo(0, out, outAt, count);
            return count;
        }
        int written = outAt;
        for (int i = 0; i < count; i++, position = (position + 1) % period) {
            long intoRepeat = position - (period - dropped - toRepeat.length());
            if (intoRepeat < toRepeat.length()) {
                out.set(written++, in.re[i], in.im[i]);
            }
            if (intoRepeat >= 0 && intoRepeat < toRepeat.length()) {
                toRepeat.set((int) intoRepeat, in.re[i], in.im[i]);
                if (intoRepeat == toRepeat.length() - 1) {
                    toRepeat.copyTo(0, out, written, toRepeat.length());
                    written += toRepeat.length();
                }
            }
        }
        return written - outAt;
    }
}
