package dev.sluice.support.state;

import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** Builds stores on RocksDB or in memory, as {@code sluice.streams.store} says. */
public record StateStores(Engine engine) {
    public enum Engine {
        ROCKSDB,
        MEMORY
    }

    public <K, V> StoreBuilder<KeyValueStore<K, V>> keyValue(String name, Serde<K> keySerde, Serde<V> valueSerde) {
        return Stores.keyValueStoreBuilder(
                engine == Engine.ROCKSDB ? Stores.persistentKeyValueStore(name) : Stores.inMemoryKeyValueStore(name),
                keySerde,
                valueSerde);
    }
}
