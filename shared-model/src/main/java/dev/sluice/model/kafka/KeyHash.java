package dev.sluice.model.kafka;

import org.apache.kafka.common.utils.Utils;

/** Where Kafka's Java producer puts a key: the key's home partition. */
public final class KeyHash {
    private KeyHash() {}

    public static int of(byte[] key) {
        return Utils.toPositive(Utils.murmur2(key));
    }

    public static int partition(byte[] key, int partitions) {
        return of(key) % partitions;
    }
}
