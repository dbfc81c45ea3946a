package dev.sluice.bench.flink;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.bench.flink.Connectors.Keyed;
import dev.sluice.model.DerivedIds;
import dev.sluice.model.Json;
import dev.sluice.model.fraud.FraudAlert;
import dev.sluice.model.fraud.Rule;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** The three default rules, fixed in code, over exact windows, with redeliveries dropped. */
public final class FraudJob extends KeyedProcessFunction<String, FraudJob.Purchase, Keyed> {
    private static final long WINDOW_MILLIS = 60_000;
    private static final long GRACE_MILLIS = 300_000;
    /** A history is a flat array in time order: time, cents and currency for each transaction. */
    private static final int WIDTH = 3;

    public static final class Purchase {
        public String id = "";
        public String userId = "";
        public BigDecimal amount = BigDecimal.ZERO;
        public String currency = "";
        public String merchantId = "";
        public String location = "";
        public Instant timestamp = Instant.EPOCH;
    }

    @SuppressWarnings("NullAway.Init")
    private transient ValueState<long[]> history;

    @SuppressWarnings("NullAway.Init")
    private transient MapState<String, Boolean> seen;

    static void build(Connectors kafka) {
        kafka.write(
                kafka.read(
                                "raw-transactions",
                                Purchase.class,
                                record -> Json.MAPPER.readValue(record.value(), Purchase.class))
                        .keyBy(purchase -> purchase.userId)
                        .process(new FraudJob()),
                "fraud-alerts");
    }

    @Override
    public void open(OpenContext context) {
        StateTtlConfig day = StateTtlConfig.newBuilder(Duration.ofDays(1)).build();
        ValueStateDescriptor<long[]> entries = new ValueStateDescriptor<>("history", long[].class);
        MapStateDescriptor<String, Boolean> ids = new MapStateDescriptor<>("ids", String.class, Boolean.class);
        entries.enableTimeToLive(day);
        ids.enableTimeToLive(day);
        history = getRuntimeContext().getState(entries);
        seen = getRuntimeContext().getMapState(ids);
    }

    @Override
    public void processElement(Purchase purchase, Context context, Collector<Keyed> out) throws Exception {
        Progress.RECORDS.increment();
        if (seen.contains(purchase.id)) {
            return;
        }
        seen.put(purchase.id, true);
        long millis = purchase.timestamp.toEpochMilli();
        long cents = purchase.amount.movePointRight(2).longValueExact();
        long[] entries = with(
                requireNonNullElse(history.value(), new long[0]),
                millis,
                Math.max(0, cents),
                purchase.currency.hashCode());
        history.update(entries);
        if (cents > 500_000) {
            out.collect(alert("large-amount", Rule.Severity.HIGH, "0.85", purchase, purchase.amount));
        }
        if (millis >= entries[entries.length - WIDTH] - GRACE_MILLIS) {
            judgeWindows(entries, millis, purchase, out);
        }
    }

    private static void judgeWindows(long[] entries, long millis, Purchase purchase, Collector<Keyed> out) {
        long mostCents = 0;
        long mostEntries = 0;
        for (int end = entries.length - WIDTH; end >= 0 && entries[end] >= millis; end -= WIDTH) {
            long cents = 0;
            long count = 0;
            for (int i = end;
                    i >= 0 && entries[i] > entries[end] - WINDOW_MILLIS && entries[end] < millis + WINDOW_MILLIS;
                    i -= WIDTH) {
                cents += entries[i + 2] == purchase.currency.hashCode() ? entries[i + 1] : 0;
                count++;
            }
            mostCents = Math.max(mostCents, cents);
            mostEntries = Math.max(mostEntries, count);
        }
        if (mostCents > 1_000_000) {
            out.collect(
                    alert("window-total", Rule.Severity.CRITICAL, "0.95", purchase, BigDecimal.valueOf(mostCents, 2)));
        }
        if (mostEntries > 5) {
            out.collect(alert("velocity", Rule.Severity.MEDIUM, "0.60", purchase, BigDecimal.valueOf(mostEntries)));
        }
    }

    /** The history with one more entry, and without those that no window can reach any more. */
    private static long[] with(long[] entries, long millis, long cents, long currency) {
        int at = entries.length;
        while (at > 0 && entries[at - WIDTH] > millis) {
            at -= WIDTH;
        }
        int from = 0;
        while (from < at && entries[from] <= millis - WINDOW_MILLIS - GRACE_MILLIS) {
            from += WIDTH;
        }
        long[] next = Arrays.copyOfRange(entries, from, entries.length + WIDTH);
        System.arraycopy(entries, at, next, at - from + WIDTH, entries.length - at);
        System.arraycopy(new long[] {millis, cents, currency}, 0, next, at - from, WIDTH);
        return next;
    }

    private static Keyed alert(
            String rule, Rule.Severity severity, String score, Purchase purchase, BigDecimal measure) {
        return Keyed.of(
                purchase.userId,
                Json.MAPPER.writeValueAsBytes(new FraudAlert(
                        DerivedIds.uuid("fraud-alert", rule, purchase.userId, purchase.id),
                        rule,
                        purchase.id,
                        purchase.userId,
                        severity,
                        new BigDecimal(score),
                        rule + " measured " + measure,
                        purchase.amount,
                        purchase.currency,
                        measure,
                        purchase.merchantId,
                        purchase.location,
                        purchase.timestamp,
                        Instant.now())));
    }
}
