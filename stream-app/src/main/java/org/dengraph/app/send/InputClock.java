package org.dengraph.app.send;

import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.kafka.TopicReader;
import org.dengraph.app.schema.InputRecord;
import org.dengraph.app.schema.TopicDecoder;
import org.dengraph.app.topology.clock.TailEstimate;

/** Tells from the end of the input topic how far a service's clock has come once it has read all that is there. */
public final class InputClock {
    private static final int RECORDS_PER_PARTITION = 100;

    private final RecordedSettings.Intake intake;
    private final TopicDecoder decoder;
    private final long nowMillis;
    private final TailEstimate[] tailOf;
    private long lastArrivalMillis = Long.MIN_VALUE;

    private InputClock(RecordedSettings service, long nowMillis) {
        this.nowMillis = nowMillis;
        intake = service.intake();
        decoder = new TopicDecoder(intake.format(), null);
        tailOf = new TailEstimate[service.shape().inputPartitions()];
        Arrays.setAll(tailOf, partition -> new TailEstimate(intake));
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
        if (record.partition() < tailOf.length
                && tailOf[record.partition()].see(decoder.decode(InputRecord.of(record)), nowMillis)) {
            lastArrivalMillis = Math.max(lastArrivalMillis, record.timestamp());
        }
    }

    private long watermark() {
        long highestMillis = Arrays.stream(tailOf)
                .mapToLong(TailEstimate::highestMillis)
                .max()
                .orElseThrow();
        if (highestMillis == Long.MIN_VALUE || nowMillis - lastArrivalMillis < intake.idleTimeoutMillis()) {
            return Arrays.stream(tailOf)
                    .mapToLong(TailEstimate::watermarkMillis)
                    .min()
                    .orElseThrow();
        }
        return highestMillis
                + nowMillis
                - lastArrivalMillis
                - Math.max(intake.idleTimeoutMillis(), intake.graceMillis());
    }
}
