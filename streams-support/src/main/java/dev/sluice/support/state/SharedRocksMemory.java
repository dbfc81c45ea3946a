package dev.sluice.support.state;

import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Gives all RocksDB stores of a process one block cache, and charges their write buffers to it. */
public final class SharedRocksMemory implements RocksDBConfigSetter {
    public static final String BYTES_CONFIG = "sluice.rocksdb.memory.bytes";

    private record Budget(Cache cache, WriteBufferManager writeBuffers) {}

    /** Static because Streams makes a setter for each store. It lives as long as the process. */
    private static final AtomicReference<@Nullable Budget> BUDGET = new AtomicReference<>();

    @Override
    public void setConfig(String store, Options options, Map<String, Object> config) {
        long bytes = Long.parseLong(String.valueOf(config.get(BYTES_CONFIG)));
        Budget budget = budget(bytes);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(budget.cache());
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        table.setPinL0FilterAndIndexBlocksInCache(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(budget.writeBuffers());
        // At the shared limit RocksDB flushes only the store that is writing. If a few idle stores could fill the
        // limit,
        // the busy ones would write a tiny file for every few records.
        options.setWriteBufferSize(bytes / 64);
        options.setLevel0FileNumCompactionTrigger(8);
        // Each store reserves one block at once; the default would spend the budget on a few dozen empty stores.
        options.setArenaBlockSize(64 * 1024);
        // Most look-ups for a duplicate find nothing, and filters at every level answer those without a search.
        options.setOptimizeFiltersForHits(false);
        options.setMemtableWholeKeyFiltering(true);
        options.setMemtablePrefixBloomSizeRatio(0.02);
    }

    private static synchronized Budget budget(long bytes) {
        Budget budget = BUDGET.get();
        if (budget == null) {
            Cache cache = new LRUCache(bytes, -1, false, 0.1);
            budget = new Budget(cache, new WriteBufferManager(bytes / 2, cache));
            BUDGET.set(budget);
        }
        return budget;
    }

    @Override
    public void close(String store, Options options) {
        // The other stores still use the cache.
    }
}
