package dev.sluice.support.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteOptions;

class SharedRocksMemoryTest {
    private static final int MEGABYTE = 1 << 20;

    @TempDir
    Path folder;

    private final List<RocksDB> stores = new ArrayList<>();

    @AfterEach
    void close() {
        stores.forEach(RocksDB::close);
    }

    private RocksDB write(int records, int valueBytes) throws RocksDBException {
        RocksDB.loadLibrary();
        try (Options options = new Options();
                WriteOptions unlogged = new WriteOptions().setDisableWAL(true)) {
            options.setCreateIfMissing(true).setTableFormatConfig(new BlockBasedTableConfig());
            new SharedRocksMemory()
                    .setConfig("store", options, Map.of(SharedRocksMemory.BYTES_CONFIG, 128L * MEGABYTE));
            options.setDisableAutoCompactions(true);
            RocksDB store = RocksDB.open(
                    options, folder.resolve("store-" + stores.size()).toString());
            stores.add(store);
            for (int i = 0; i < records; i++) {
                store.put(unlogged, ("key-" + i).getBytes(UTF_8), new byte[valueBytes]);
            }
            return store;
        }
    }

    @Test
    void storesThatHaveGoneIdleLeaveWriteBuffersForABusyOne() throws RocksDBException {
        for (int idle = 0; idle < 12; idle++) {
            write(7000, 1000);
        }

        RocksDB busy = write(5000, 100);

        assertThat(busy.getLongProperty("rocksdb.num-entries-active-mem-table")).isEqualTo(5000);
    }
}
