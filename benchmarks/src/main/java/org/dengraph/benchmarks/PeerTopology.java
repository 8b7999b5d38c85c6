package org.dengraph.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.KStream;

/** The peers of {@link ThroughputRun}: exactly-once, with the service's client settings and a cache that holds every pair. */
public final class PeerTopology {
    private static final ObjectMapper JSON = new ObjectMapper();

    private PeerTopology() {}

    /** The arguments are {@code parse} or {@code count}, the bootstrap servers and the state directory. */
    public static void main(String[] args) {
        StreamsBuilder builder = new StreamsBuilder();
        KStream<String, String> pairs = builder.stream(
                        Testbed.TOPICS.interactions(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .map((key, value) -> KeyValue.pair(pairOf(value), ""));
        if (args[0].equals("count")) {
            pairs.groupByKey(Grouped.with("pairs", Serdes.String(), Serdes.String()))
                    .count();
        }
        Properties properties = new Properties();
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, args[0]);
        properties.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, args[1]);
        properties.put(StreamsConfig.STATE_DIR_CONFIG, args[2]);
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 1L << 30);
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1000);
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1);
        properties.put("max.poll.records", 5000);
        properties.put("batch.size", 128 << 10);
        properties.put("compression.type", "lz4");
        new KafkaStreams(builder.build(), properties).start();
    }

    private static String pairOf(byte[] value) {
        try {
            JsonNode event = JSON.readTree(value);
            return event.path("source").asText() + " " + event.path("target").asText();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
