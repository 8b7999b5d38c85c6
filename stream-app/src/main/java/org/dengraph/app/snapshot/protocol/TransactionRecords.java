package org.dengraph.app.snapshot.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.dengraph.app.kafka.Topics;
import org.jspecify.annotations.Nullable;

/** The records of the next transaction. */
public final class TransactionRecords {
    private final String denseSubgraphs;
    private final AnalysisTopics topics;
    private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();

    public TransactionRecords(Topics publicTopics) {
        denseSubgraphs = publicTopics.denseSubgraphs();
        topics = new AnalysisTopics(publicTopics.name());
    }

    public void publish(String graph, byte[] json) {
        records.add(new ProducerRecord<>(denseSubgraphs, graph.getBytes(UTF_8), json));
    }

    /** The slot chooses the partition. Neighbouring partitions belong to different instances. */
    public void sendRequest(int slot, JobRequest request) {
        add(topics.jobs(), Math.floorMod(slot, AnalysisTopics.JOB_PARTITIONS), null, request.toBytes());
    }

    public void sendOutcome(int partition, JobOutcome outcome) {
        add(topics.snapshots(), partition, null, outcome.toBytes());
    }

    public void writeLedger(int partition, byte[] key, byte @Nullable [] value) {
        add(topics.ledger(), partition, key, value);
    }

    public List<ProducerRecord<byte[], byte[]>> take() {
        List<ProducerRecord<byte[], byte[]>> taken = List.copyOf(records);
        records.clear();
        return taken;
    }

    private void add(String topic, int partition, byte @Nullable [] key, byte @Nullable [] value) {
        records.add(new ProducerRecord<>(topic, partition, key, value));
    }
}
