package org.otfs.transceiver.internal.stream;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.stream.Sender.Match;
import org.otfs.transceiver.internal.stream.Sender.Role;

/**
 * Tells whose a frame is. The stream's number settles that, unless two senders share it. They show themselves by two
 * frames of one sequence number that differ, and from then on are told apart by level, carrier offset and order.
 */
final class Senders {
    private static final int MOST_SENDERS = 256;

    /** One sender is plainly the likelier if a frame is this many of its usual steps nearer to it. */
    private static final double TELLING_STRANGENESS = 4;

    /** A sender that is further than this from a frame's number loses it to one that is not. */
    private static final int MOST_LIKELY_LOSS = 32;

    /** The one that was heard longest ago comes first. */
    private final List<Sender> known = new ArrayList<>();

    private int framesInARow;

    /** Returns the sender that has sent this very frame before, if any. */
    @Nullable
    Sender repeating(Heard frame) {
        for (int i = known.size() - 1; i >= 0; i--) {
            if (known.get(i).streamId == frame.streamId && known.get(i).match(frame) == Match.REPEAT) {
                return known.get(i);
            }
        }
        return null;
    }

    /** Returns the sender of a frame that is no repeat: a new one if no known one can have sent it. */
    Sender identify(Heard frame) {
        Sender likeliest = null;
        for (int i = 0; i < known.size(); i++) {
            Sender sender = known.get(i);
            if (sender.streamId == frame.streamId && sender.match(frame) == Match.POSSIBLE) {
                likeliest = likeliest == null ? sender : likelier(likeliest, sender, frame);
            }
        }
        return likeliest == null ? new Sender(frame.streamId) : likeliest;
    }

    void add(Sender sender, Heard frame) {
        framesInARow = isLatest(sender) ? Math.min(framesInARow + 1, MOST_LIKELY_LOSS) : 1;
        known.remove(sender);
        known.add(sender);
        if (known.size() > MOST_SENDERS) {
            known.remove(known.get(0).role == Role.FOLLOWED ? 1 : 0);
        }
        sender.add(frame);
    }

    private Sender likelier(Sender earlier, Sender later, Heard frame) {
        long earlierLoss = Math.abs(earlier.lead(frame));
        long laterLoss = Math.abs(later.lead(frame));
        if (earlier.role == Role.FORMER) {
            return later;
        }
        if ((earlierLoss > MOST_LIKELY_LOSS) != (laterLoss > MOST_LIKELY_LOSS)) {
            return earlierLoss < laterLoss ? earlier : later;
        }
        double nearerToLater = earlier.strangeness(frame) - later.strangeness(frame);
        if (Math.abs(nearerToLater) > TELLING_STRANGENESS) {
            return nearerToLater > 0 ? later : earlier;
        }
        // A sender in mid-burst goes on. Otherwise the two take turns.
        boolean inBurst = isLatest(later) && framesInARow > 1 && later.lead(frame) >= 0;
        return inBurst || laterLoss < earlierLoss ? later : earlier;
    }

    private boolean isLatest(Sender sender) {
        return !known.isEmpty() && known.get(known.size() - 1).equals(sender);
    }
}
