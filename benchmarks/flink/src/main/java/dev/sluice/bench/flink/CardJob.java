package dev.sluice.bench.flink;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.bench.flink.Connectors.Keyed;
import dev.sluice.model.Json;
import java.math.BigDecimal;
import java.time.Duration;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Cards in broadcast state, and redeliveries dropped. It judges by a card's latest state, which is less than Sluice does. */
public final class CardJob extends KeyedBroadcastProcessFunction<String, CardJob.Row, CardJob.Row, Keyed> {
    private static final MapStateDescriptor<String, Boolean> CARDS =
            new MapStateDescriptor<>("cards", String.class, Boolean.class);

    /** A row of either table. */
    public static final class Row {
        @JsonProperty("transaction_id")
        public String transactionId = "";

        @JsonProperty("card_id")
        public String cardId = "";

        @JsonProperty(value = "auto_payment", access = JsonProperty.Access.WRITE_ONLY)
        public boolean autoPayment;

        public BigDecimal amount = BigDecimal.ZERO;
    }

    record Event(@Nullable Row after, String op) {}

    @SuppressWarnings("NullAway.Init")
    private transient ValueState<Boolean> seen;

    static void build(Connectors kafka) {
        Connectors.Decoder<Row> after =
                record -> Json.MAPPER.readValue(record.value(), Event.class).after();
        kafka.write(
                kafka.read("db.public.transactions", Row.class, after)
                        .keyBy(row -> row.transactionId)
                        .connect(kafka.read("db.public.cards", Row.class, after).broadcast(CARDS))
                        .process(new CardJob()),
                "filtered.transactions");
    }

    @Override
    public void open(OpenContext context) {
        ValueStateDescriptor<Boolean> descriptor = new ValueStateDescriptor<>("seen", Boolean.class);
        descriptor.enableTimeToLive(
                StateTtlConfig.newBuilder(Duration.ofDays(7)).build());
        seen = getRuntimeContext().getState(descriptor);
    }

    @Override
    public void processBroadcastElement(Row card, Context context, Collector<Keyed> out) throws Exception {
        context.getBroadcastState(CARDS).put(card.cardId, card.autoPayment);
        Progress.TABLE_ROWS.increment();
    }

    @Override
    public void processElement(Row transaction, ReadOnlyContext context, Collector<Keyed> out) throws Exception {
        Progress.RECORDS.increment();
        if (seen.value() != null) {
            return;
        }
        seen.update(true);
        if (Boolean.TRUE.equals(context.getBroadcastState(CARDS).get(transaction.cardId))) {
            out.collect(Keyed.of(transaction.cardId, Json.MAPPER.writeValueAsBytes(transaction)));
        }
    }
}
