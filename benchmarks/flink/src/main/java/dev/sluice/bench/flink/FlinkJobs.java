package dev.sluice.bench.flink;

import dev.sluice.model.Supervision;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Runs one job in a mini-cluster. Arguments: the job, rocksdb or hashmap, Kafka's address, and a folder. */
public final class FlinkJobs {
    private FlinkJobs() {}

    public static void main(String[] args) throws Exception {
        Supervision.haltWhenOrphaned();
        Path folder = Path.of(args[3]);
        Configuration config = new Configuration();
        config.set(StateBackendOptions.STATE_BACKEND, args[1]);
        config.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(10));
        config.set(
                CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                folder.resolve("checkpoints").toUri().toString());
        config.set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
        config.set(PipelineOptions.OBJECT_REUSE, true);
        // Fails the job rather than let a type fall back to Kryo, which is slow.
        config.set(PipelineOptions.GENERIC_TYPES, false);
        // RocksDB's memory: twice what Sluice has.
        config.set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(256));
        config.set(CoreOptions.TMP_DIRS, folder.toString());
        config.set(RestOptions.BIND_ADDRESS, "127.0.0.1");
        config.set(JobManagerOptions.BIND_HOST, "127.0.0.1");
        config.set(TaskManagerOptions.BIND_HOST, "127.0.0.1");
        StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(
                Runtime.getRuntime().availableProcessors(), config);
        Connectors kafka = new Connectors(flink, args[2]);
        switch (args[0]) {
            case "vessels" -> VesselJob.build(kafka, false);
            case "vessels-own-codecs" -> VesselJob.build(kafka, true);
            case "fraud" -> FraudJob.build(kafka);
            case "cards" -> CardJob.build(kafka);
            default -> throw new IllegalArgumentException(args[0] + " is not a job");
        }
        Progress.report();
        flink.execute(args[0]);
    }
}
