package org.dengraph.app.broker;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;

/**
 * Tells the controller, before the broker starts again, that its earlier run is over.
 *
 * <p>Otherwise the broker first acts as the leader that it was, and begins to end the transactions that were open. The
 * controller then takes its partitions away for a moment, and Kafka 4.4.0 drops the markers for a partition without a
 * leader as if its topic had been deleted. Those transactions would stay open, and block their readers, for good.
 */
final class EarlierRun {
    private EarlierRun() {}

    /** Runs the controller of a combined node's settings on its own for as long as that takes. */
    static void end(Map<String, String> combined, int nodeId, String controllerAddress)
            throws ExecutionException, InterruptedException {
        Map<String, String> config = new HashMap<>(combined);
        config.put("process.roles", "controller");
        config.put("listeners", combined.get("controller.listener.names") + "://" + controllerAddress);
        config.remove("advertised.listeners");
        KafkaRaftServer controller = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
        try {
            controller.startup();
            unregister(nodeId, controllerAddress);
        } finally {
            controller.shutdown();
            controller.awaitShutdown();
        }
    }

    private static void unregister(int nodeId, String controllerAddress)
            throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.controllers", controllerAddress))) {
            admin.unregisterBroker(nodeId).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof BrokerIdNotRegisteredException)) {
                throw e;
            }
        }
    }
}
