package org.otfs.transceiver.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.otfs.transceiver.internal.stream.IncomingStream;
import org.otfs.transceiver.internal.stream.OtherStream;

/** Names the senders that shared a station's channel and were left out. */
public final class SenderReport {
    private static final int MOST_NAMED = 5;

    private SenderReport() {}

    public static void addTo(Results results, Reception station) {
        ArrayNode list = results.json().putArray("other_streams");
        for (Reception.Delivery delivery : station.deliveries()) {
            IncomingStream stream = delivery.stream();
            List<OtherStream> others = stream.others().stream()
                    .sorted(Comparator.comparingLong(OtherStream::frames).reversed())
                    .toList();
            for (OtherStream other : others) {
                ObjectNode entry =
                        list.addObject().put("stream_id", other.streamId()).put("frames", other.frames());
                if (stream.plan().user() > 0) {
                    entry.put("user", stream.plan().user());
                }
            }
            if (!others.isEmpty()) {
                results.warn(stream.plan().prefix() + describe(stream, others));
            }
        }
    }

    private static String describe(IncomingStream stream, List<OtherStream> others) {
        String named = others.stream()
                        .limit(MOST_NAMED)
                        .map(other -> "stream " + other.streamId() + " (" + Words.count(other.frames(), "frame") + ")")
                        .collect(Collectors.joining(", "))
                + (others.size() > MOST_NAMED ? " and " + (others.size() - MOST_NAMED) + " more" : "");
        OptionalInt taken = stream.followedId();
        if (taken.isEmpty()) {
            return "the stream that --stream-id asks for was not heard, only " + named;
        }
        String cure = stream.hadSharedId()
                ? "Two senders have one number, so only their level, carrier and order tell them apart, which can fail:"
                        + " give each tx its own --stream-id"
                : "--stream-id " + others.get(0).streamId() + " takes that one instead";
        return (others.size() == 1 ? "another sender shares" : "other senders share") + " the channel: stream "
                + taken.getAsInt() + " was taken, and " + named + " left out" + (stream.hadSharedId() ? ". " : "; ")
                + cure;
    }
}
