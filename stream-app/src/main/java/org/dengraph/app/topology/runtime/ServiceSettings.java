package org.dengraph.app.topology.runtime;

import java.nio.file.Path;
import org.dengraph.app.kafka.RecordedSettings;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.snapshot.protocol.SnapshotSettings;
import org.dengraph.model.Settings;

/**
 * What one instance of the topology runs with.
 *
 * @param intake its idle timeout is {@code Long.MAX_VALUE} for never
 * @param inputPartitions the partitions of the input topic, and so the ingest tasks
 * @param partitions the count tasks, and the cluster tasks
 * @param stateDir where RocksDB keeps its files
 */
public record ServiceSettings(
        Topics topics,
        Settings model,
        RecordedSettings.Intake intake,
        int inputPartitions,
        int partitions,
        int threads,
        Path stateDir,
        SnapshotSettings snapshots,
        InstanceOptions options) {
    public ServiceSettings {
        snapshots = snapshots.inStepsOf(model);
    }

    /** Without snapshots. */
    public ServiceSettings(
            Topics topics,
            Settings model,
            RecordedSettings.Intake intake,
            int inputPartitions,
            int partitions,
            int threads,
            Path stateDir) {
        this(
                topics,
                model,
                intake,
                inputPartitions,
                partitions,
                threads,
                stateDir,
                SnapshotSettings.NEVER,
                InstanceOptions.DEFAULTS);
    }

    public boolean detectsIdleness() {
        return intake.idleTimeoutMillis() != Long.MAX_VALUE;
    }
}
