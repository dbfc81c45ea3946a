package dev.sluice.support;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Commits often while an application keeps up, and seldom while it works off a backlog.
 *
 * <p>A commit stalls its thread and empties the record cache into RocksDB and the changelog. Behind a backlog that
 * buys no latency, and a longer transaction lets the cache merge a key's writes. So Streams itself gets the long
 * interval, and each task asks for an earlier commit whenever its thread is not behind.
 */
final class CommitPace implements KafkaClientSupplier {
    /** A tenth of a second's work or so: less is the ordinary swell between two fetches. */
    private static final long BACKLOG_RECORDS = 20_000;

    /** Each stream thread has its own consumer, which only that thread may ask. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Consumer<?, ?>> threadConsumer = new ThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<CommitRest> threadRest = ThreadLocal.withInitial(CommitRest::new);

    private final Duration interval;

    CommitPace(Duration interval) {
        this.interval = interval;
    }

    /** Gives every task a processor that takes no records, and only keeps the pace. */
    Topology addTo(Topology topology) {
        for (TopologyDescription.Subtopology part : topology.describe().subtopologies()) {
            TopologyDescription.Node parent = part.nodes().stream()
                    .filter(node -> !(node instanceof TopologyDescription.Sink))
                    .min(Comparator.comparing(
                                    (TopologyDescription.Node node) -> node instanceof TopologyDescription.Source)
                            .thenComparing(TopologyDescription.Node::name))
                    .orElseThrow();
            topology.addProcessor("pace-commits-of-" + parent.name(), Pacer::new, parent.name());
        }
        return topology;
    }

    private boolean isBehind() {
        Consumer<?, ?> consumer = threadConsumer.get();
        return consumer != null
                && consumer.assignment().stream()
                                .mapToLong(partition ->
                                        consumer.currentLag(partition).orElse(0))
                                .sum()
                        > BACKLOG_RECORDS;
    }

    private final class Pacer implements Processor<Object, Object, Void, Void> {
        @Override
        public void init(ProcessorContext<Void, Void> context) {
            // From one start time, so that all of a thread's tasks ask together, for one commit.
            context.schedule(Instant.EPOCH, interval, PunctuationType.WALL_CLOCK_TIME, now -> {
                if (threadRest.get().ask(now, !isBehind())) {
                    context.commit();
                }
            });
        }

        @Override
        public void process(Record<Object, Object> record) {}
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                threadConsumer.set(this);
                return super.poll(timeout);
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
            @Override
            public void commitTransaction() {
                super.commitTransaction();
                threadRest.get().committed(System.currentTimeMillis());
            }
        };
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }
}
