package dev.sluice.support;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;

/** Measures the restore of one application's stores from their changelogs, global stores included. */
final class RestoreProgress implements StateRestoreListener {
    private record Store(String name, TopicPartition changelog) {}

    /** Offsets, since compaction and transaction marks leave fewer records than a changelog is long. */
    private record Span(long reached, long end) {
        long left() {
            return Math.max(0, end - reached);
        }
    }

    private final Map<Store, Span> restoring = new ConcurrentHashMap<>();
    private final Counter restored;

    RestoreProgress(String applicationId, MeterRegistry meters) {
        restored = meters.counter("sluice.restore.records", "application", applicationId);
        Gauge.builder(
                        "sluice.restore.remaining.offsets",
                        () -> restoring.values().stream().mapToLong(Span::left).sum())
                .tag("application", applicationId)
                .register(meters);
    }

    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long startOffset, long endOffset) {
        restoring.put(new Store(store, changelog), new Span(startOffset, endOffset));
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long batchEndOffset, long records) {
        restoring.computeIfPresent(new Store(store, changelog), (key, span) -> new Span(batchEndOffset, span.end()));
        restored.increment((double) records);
    }

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long records) {
        restoring.remove(new Store(store, changelog));
    }

    @Override
    public void onRestoreSuspended(TopicPartition changelog, String store, long records) {
        restoring.remove(new Store(store, changelog));
    }
}
