package org.dengraph.app.kafka;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.dengraph.app.kafka.RecordedSettings.Shape;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks at the input topic while an instance runs. Kafka Streams learns of new partitions only minutes later, and would
 * meanwhile close steps without their events. It also waits for a lost cluster in silence. The state topics are
 * looked at less often.
 */
public final class ClusterWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final int LOOKS_PER_STATE_CHECK = 60;
    private static final int ANSWER_TIMEOUT_MILLIS = 10_000;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final KafkaConnection connection;
    private final TopicAdmin admin;
    private final Shape recorded;
    private final List<NewTopic> stateTopics;
    private boolean lost;
    private long looks;

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports through failure().
    public ClusterWatch(KafkaConnection connection, Shape recorded, List<NewTopic> stateTopics) {
        this.stateTopics = stateTopics;
        this.connection = connection;
        this.recorded = recorded;
        admin = new TopicAdmin(connection);
        timer.scheduleWithFixedDelay(this::look, PERIOD.toMillis(), PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Completes once the input topic has grown, or the topics no longer suit the state. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        admin.close();
    }

    private void look() {
        String topic = recorded.topics().interactions();
        try {
            var described = admin.client()
                    .describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(ANSWER_TIMEOUT_MILLIS));
            KafkaErrors.await(described.allTopicNames(), "look up the topic " + topic + " on " + connection)
                    .values()
                    .forEach(input -> {
                        Provisioning.requireSameInput(recorded, input);
                        if (input.partitions().size() > recorded.inputPartitions()) {
                            failure.complete(new InputGrewException(
                                    topic,
                                    recorded.inputPartitions(),
                                    input.partitions().size()));
                        }
                    });
            if (++looks % LOOKS_PER_STATE_CHECK == 0) {
                StateTopicCheck.requireSafe(admin, stateTopics);
            }
            if (lost) {
                LOG.info("Kafka answers again.");
            }
            lost = false;
        } catch (UsageException e) {
            failure.complete(e);
        } catch (FailureException e) {
            if (!lost && !timer.isShutdown()) {
                LOG.warn("{}; still trying", e.getMessage());
            }
            lost = true;
        }
    }
}
