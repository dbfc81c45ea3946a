package dev.sluice.fraud.detection;

import dev.sluice.fraud.storage.Packer;
import dev.sluice.fraud.storage.Unpacker;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.fraud.Spans;
import dev.sluice.model.fraud.Transaction;
import java.time.Duration;
import java.time.Instant;

/** When and where a transaction reached the input topic. */
public record Arrival(long millis, int partition, long offset) {
    public void checkNotAhead(Transaction transaction, Duration maxAhead) throws UnreadableException {
        if (transaction.timeMillis() - millis > maxAhead.toMillis()) {
            throw new UnreadableException(
                    "FUTURE_TIMESTAMP",
                    "the transaction is dated %s, more than %s after it arrived"
                            .formatted(Instant.ofEpochMilli(transaction.timeMillis()), Spans.format(maxAhead)));
        }
    }

    boolean isAfter(Arrival other) {
        return partition == other.partition ? offset > other.offset : millis > other.millis;
    }

    Packer write(Packer out) {
        return out.number(millis).number(partition).number(offset);
    }

    static Arrival read(Unpacker in) {
        return new Arrival(in.number(), in.count(), in.number());
    }
}
