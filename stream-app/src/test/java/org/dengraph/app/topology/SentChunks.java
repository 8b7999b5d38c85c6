package org.dengraph.app.topology;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import org.dengraph.app.topology.runtime.InstanceOptions;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.model.Settings;

/** What simulated count tasks send to the snapshots topic, for tests of the analyze stage. */
public final class SentChunks {
    private static final Intake NEVER_IDLE = new Intake(EventFormat.defaults(), 0, Long.MAX_VALUE, 3_600_000);

    private final Simulation service;
    private final double restartChance;

    public SentChunks(long seed, Settings model, SnapshotSettings snapshots, int partitions, double restartChance) {
        this.restartChance = restartChance;
        service = new Simulation(
                seed,
                new ServiceSettings(
                        Topics.named("t"),
                        model,
                        NEVER_IDLE,
                        1,
                        partitions,
                        1,
                        Path.of(""),
                        snapshots,
                        InstanceOptions.DEFAULTS),
                Simulation.TINY);
    }

    /** Lets the count tasks know beforehand how far the input goes, as in a backfill. */
    public SentChunks withHorizon(long timeMillis) {
        service.horizonMillis = timeMillis;
        return this;
    }

    /** The records of each partition after some events and a watermark. */
    public Map<Integer, List<byte[]>> after(List<Event> events, long watermarkMillis) {
        for (Event event : events) {
            service.produce(0, event.json());
            for (int turns = service.random.nextInt(4); turns > 0; turns--) {
                service.anyTurn(restartChance);
            }
        }
        service.produce(0, Event.watermark(watermarkMillis));
        service.settle(restartChance);
        return service.snapshots;
    }
}
