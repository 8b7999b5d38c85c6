package org.dengraph.app.send;

import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventDecoder;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.kafka.TopicReader;

/** Tells from the end of the input topic how far a service's clock has come once it has read all that is there. */
public final class InputClock {
    private static final int RECORDS_PER_PARTITION = 100;

    private final RecordedSettings.Intake intake;
    private final EventDecoder decoder;
    private final long nowMillis;
    private final long[] watermarkOf;
    private long highestMillis = Long.MIN_VALUE;
    private long lastArrivalMillis = Long.MIN_VALUE;

    private InputClock(RecordedSettings service, long nowMillis) {
        this.nowMillis = nowMillis;
        intake = service.intake();
        decoder = new EventDecoder(intake.format());
        watermarkOf = new long[service.shape().inputPartitions()];
        Arrays.fill(watermarkOf, Long.MIN_VALUE);
    }

    /** The time before which an event would be late, or {@code Long.MIN_VALUE}. It is an estimate in a quiet stream. */
    public static long closedThrough(KafkaConnection connection, RecordedSettings service, long nowMillis) {
        InputClock clock = new InputClock(service, nowMillis);
        try (TopicReader reader =
                new TopicReader(connection, service.shape().topics().interactions(), RECORDS_PER_PARTITION)) {
            reader.readToEnd(clock::see);
        }
        long watermark = clock.watermark();
        return watermark == Long.MIN_VALUE ? watermark : service.shape().model().stepStart(watermark);
    }

    private void see(ConsumerRecord<byte[], byte[]> record) {
        Decoded decoded = decoder.decode(record.value(), record.timestamp());
        if (decoded instanceof Decoded.Event event) {
            advance(record, event.timeMillis(), intake.graceMillis());
        } else if (decoded instanceof Decoded.Watermark watermark) {
            advance(record, watermark.timeMillis(), 0);
        }
    }

    private void advance(ConsumerRecord<byte[], byte[]> record, long timeMillis, long graceMillis) {
        if (timeMillis <= nowMillis + intake.maxFutureMillis() && record.partition() < watermarkOf.length) {
            watermarkOf[record.partition()] = Math.max(watermarkOf[record.partition()], timeMillis - graceMillis);
            highestMillis = Math.max(highestMillis, timeMillis);
            lastArrivalMillis = Math.max(lastArrivalMillis, record.timestamp());
        }
    }

    private long watermark() {
        if (highestMillis == Long.MIN_VALUE || nowMillis - lastArrivalMillis < intake.idleTimeoutMillis()) {
            return Arrays.stream(watermarkOf).min().orElseThrow();
        }
        return highestMillis
                + nowMillis
                - lastArrivalMillis
                - Math.max(intake.idleTimeoutMillis(), intake.graceMillis());
    }
}
