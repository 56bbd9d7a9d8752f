package org.otfs.transceiver.internal.ber.campaign;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.text.UserText;

/** Every {@code count}-th frame of every point. Shards are numbered from 1. */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

    public static Shard parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.number >= 1 && shard.number <= shard.count) {
                return shard;
            }
        }
        throw new IllegalArgumentException(
                "--shard takes I/N with I from 1 to N, such as 3/8, not " + UserText.quoted(text));
    }

    long firstFrame() {
        return number - 1L;
    }
}
