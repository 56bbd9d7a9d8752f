package org.otfs.dsp.internal.channel;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.channel.ChannelSettings;

/** A driver that now and then loses samples or single values, or delivers samples twice, without saying so. */
public final class Glitches {
    private final int dropped;
    private final long period;
    private final ComplexBuffer toRepeat;
    private final boolean dropsValue;
    private long position;
    private boolean halfWritten;
    private float firstHalf;

    public Glitches(ChannelSettings settings, double sampleRateHz) {
        dropped = settings.droppedSamples + settings.droppedValues / 2;
        dropsValue = settings.droppedValues % 2 == 1;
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

    /** Each period ends with the samples that are repeated, and then those that are dropped. A single value goes in its middle. Returns the length written. */
    public int pass(ComplexBuffer in, int count, ComplexBuffer out, int outAt) {
        if (dropped == 0 && toRepeat.length() == 0 && !dropsValue) {
            in.copyTo(0, out, outAt, count);
            return count;
        }
        int written = outAt;
        for (int i = 0; i < count; i++, position = (position + 1) % period) {
            long intoRepeat = position - (period - dropped - toRepeat.length());
            if (dropsValue && position == period / 2) {
                written = write(in.im[i], out, written);
            } else if (intoRepeat < toRepeat.length()) {
                written = write(in.im[i], out, write(in.re[i], out, written));
            }
            if (intoRepeat >= 0 && intoRepeat < toRepeat.length()) {
                toRepeat.set((int) intoRepeat, in.re[i], in.im[i]);
                for (int again = 0; intoRepeat == toRepeat.length() - 1 && again < toRepeat.length(); again++) {
                    written = write(toRepeat.im[again], out, write(toRepeat.re[again], out, written));
                }
            }
        }
        return written - outAt;
    }

    /** Writes a sample for every second value, and returns where the next one goes. */
    private int write(float value, ComplexBuffer out, int at) {
        if (!halfWritten) {
            firstHalf = value;
            halfWritten = true;
            return at;
        }
        out.set(at, firstHalf, value);
        halfWritten = false;
        return at + 1;
    }
}
