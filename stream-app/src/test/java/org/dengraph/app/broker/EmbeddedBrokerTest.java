package org.dengraph.app.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.dengraph.app.FailureException;
import org.dengraph.app.JavaProcess;
import org.dengraph.app.kafka.KafkaConnection;
import org.dengraph.app.kafka.TopicAdmin;
import org.dengraph.app.kafka.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @TempDir
    Path directory;

    @Test
    void keepsARecordAtTheSizeLimitAndEndsAnOpenTransactionThroughAKillAndKeepsOthersOut() throws Exception {
        int port = Ports.free();
        KafkaConnection connection = new KafkaConnection("127.0.0.1:" + port);
        Topics topics = Topics.named("kept");
        byte[] largest = new byte[1 << 20];
        var transactional = connection.producer(Map.of("transactional.id", "open", "transaction.timeout.ms", 3000));
        try (JavaProcess first = BrokerProcess.start(directory, port);
                var producer = connection.producer(Map.of())) {
            assertThat(TopicAdmin.createPublicTopics(connection.verified(), topics, 1))
                    .isEqualTo(1);
            transactional.initTransactions();
            transactional.beginTransaction();
            transactional
                    .send(new ProducerRecord<>(topics.interactions(), new byte[1]))
                    .get();
            producer.send(new ProducerRecord<>(topics.interactions(), largest)).get();
            assertThatThrownBy(() -> EmbeddedBroker.start(directory, 0))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining("another dengraph is running on " + directory);
            assertThat(first.err()).isEqualTo("broker ready\n");
        } finally {
            transactional.close(Duration.ZERO);
        }
        try (EmbeddedBroker second = EmbeddedBroker.start(directory, port);
                var consumer = new KafkaConnection(second.bootstrapServers()).consumer(Map.of())) {
            consumer.assign(List.of(new TopicPartition(topics.interactions(), 0)));
            var committed = await().atMost(Duration.ofSeconds(60))
                    .pollInSameThread()
                    .until(() -> consumer.poll(Duration.ofMillis(100)), records -> !records.isEmpty());
            assertThat(committed)
                    .singleElement()
                    .satisfies(record -> assertThat(record.value()).isEqualTo(largest));
        }
    }

    @Test
    void namesAPortInUseAndLetsGoOfTheDirectory() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName(Ports.LOOPBACK))) {
            assertThatThrownBy(() -> EmbeddedBroker.start(directory, taken.getLocalPort()))
                    .hasMessageContainingAll("port " + taken.getLocalPort(), "--kafka-port");
        }
        try (DirectoryLock lock = DirectoryLock.tryAcquire(directory)) {
            assertThat(lock).isNotNull();
        }
    }
}
