package org.dengraph.app.topology.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.Reason;
import org.dengraph.app.record.RejectedHeaders;
import org.jspecify.annotations.Nullable;

/** Sends records to the rejected topic. */
public final class Rejections {
    /** For the headers and the batch around the record. */
    private static final int ROOM_BYTES = 4096;

    /** Each reason has a pattern of its own, so that a flood of one does not silence the others. */
    private static final List<String> WARNING_OF_REASON = Arrays.stream(Reason.values())
            .map(reason -> "The record at partition {}, offset {} was rejected as " + reason.label() + ": {}. "
                    + switch (reason) {
                        case LATE ->
                            "To recompute with it, run 'dengraph reset' and then 'dengraph serve --unordered-backlog'.";
                        case FUTURE -> "Check the producer's clock and --time-unit.";
                        default ->
                            "'dengraph watch rejected' shows such records, and 'dengraph inspect' how the topic is read.";
                    })
            .toList();

    private Rejections() {}

    /** A record that the topic would not take is cut short, because a failed write would stop the service. */
    public static void send(
            TaskContext task, InputLog.Original record, int partition, long offset, Decoded.Rejection rejection) {
        int room = Math.max(0, task.limits().rejectedBytes() - ROOM_BYTES);
        int excess = length(record.key()) + length(record.value()) - room;
        byte[] key = cut(record.key(), excess > 0 ? Math.max(room / 2, room - length(record.value())) : room);
        byte[] value = cut(record.value(), room - length(key));
        Headers headers = new RecordHeaders();
        add(headers, RejectedHeaders.REASON, rejection.reason().label());
        add(
                headers,
                RejectedHeaders.CAUSE,
                rejection.sentence() + (excess > 0 ? "; this copy lacks " + excess + " bytes, to fit the topic" : ""));
        add(headers, RejectedHeaders.TOPIC, task.settings().topics().interactions());
        add(headers, RejectedHeaders.PARTITION, "" + partition);
        add(headers, RejectedHeaders.OFFSET, "" + offset);
        task.outlet().send(new Outlet.Address(Outlet.Channel.REJECTED, 0, key), value, headers);
        task.stats().countRejection(rejection.reason());
        task.stats()
                .warnings
                .warn(WARNING_OF_REASON.get(rejection.reason().ordinal()), partition, offset, rejection.sentence());
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int maxLength) {
        return bytes == null || bytes.length <= maxLength ? bytes : Arrays.copyOf(bytes, maxLength);
    }

    private static void add(Headers headers, String name, String value) {
        headers.add(name, value.getBytes(UTF_8));
    }
}
