package dev.sluice.cli.fraud;

import dev.sluice.cli.cluster.Outgoing;
import dev.sluice.cli.kind.Demo;
import dev.sluice.model.Json;
import dev.sluice.model.fraud.Transaction;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Ordinary spending by many users, and every few seconds a large purchase, a spree or a card being tested. */
final class FraudDemo implements Demo {
    private static final List<String> CITIES =
            List.of("Jakarta", "Lisbon", "Nairobi", "Osaka", "Toronto", "Valparaíso");
    private static final List<String> CATEGORIES = List.of("groceries", "fuel", "travel", "electronics", "dining");
    private static final int USERS = 5_000;
    private static final int MERCHANTS = 40;
    private static final int PURCHASES_A_TICK = 10;
    private static final int TICKS_BETWEEN_FRAUDS = 6;

    private final String topic;
    private final Random random = new Random();
    private long ticks;

    FraudDemo(String topic) {
        this.topic = topic;
    }

    @Override
    public List<Outgoing> tick(Instant now) {
        List<Outgoing> records = new ArrayList<>();
        for (int i = 0; i < PURCHASES_A_TICK; i++) {
            records.addAll(purchases(1, 2, 200, now));
        }
        if (ticks % TICKS_BETWEEN_FRAUDS == 0) {
            records.addAll(
                    switch ((int) (ticks / TICKS_BETWEEN_FRAUDS % 3)) {
                        case 0 -> purchases(1, 5_001, 9_500, now);
                        case 1 -> purchases(3, 3_400, 4_900, now);
                        default -> purchases(6, 1, 3, now);
                    });
        }
        ticks++;
        return records;
    }

    private List<Outgoing> purchases(int count, int minAmount, int maxAmount, Instant now) {
        int user = random.nextInt(USERS);
        return Stream.generate(() ->
                        purchase(user, BigDecimal.valueOf(random.nextInt(100 * minAmount, 100 * maxAmount), 2), now))
                .limit(count)
                .toList();
    }

    private Outgoing purchase(int user, BigDecimal amount, Instant now) {
        int merchant = random.nextInt(MERCHANTS);
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put(Transaction.ID, UUID.randomUUID().toString())
                .put(Transaction.USER_ID, "user-" + user)
                .put(Transaction.AMOUNT, amount)
                .put(Transaction.CURRENCY, "USD")
                .put(Transaction.MERCHANT_ID, "merchant-" + merchant)
                .put(Transaction.LOCATION, CITIES.get(user % CITIES.size()))
                .put(Transaction.CATEGORY, CATEGORIES.get(merchant % CATEGORIES.size()))
                .put(Transaction.TIMESTAMP, now.toString());
        return Outgoing.of(topic, "user-" + user, Json.MAPPER.writeValueAsBytes(json));
    }
}
