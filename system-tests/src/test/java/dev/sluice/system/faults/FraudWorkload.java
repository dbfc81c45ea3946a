package dev.sluice.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.cluster.Outgoing;
import dev.sluice.cli.fraud.FraudKind;
import dev.sluice.model.fraud.FraudTopicSpecs;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/** 720 transactions a second from 12,000 users, some redelivered and some out of order, near every default limit. */
final class FraudWorkload extends ComparedWorkload {
    private final Random random;
    private long next;

    FraudWorkload(Random random) {
        super(new FraudKind(), "fraud-service", FraudTopicSpecs.APPLICATION_ID);
        this.random = random;
    }

    @Override
    List<Outgoing> generate(String topic, Instant now) {
        List<Outgoing> records = new ArrayList<>();
        for (int i = 0; i < 72; i++) {
            String user = "user-" + random.nextInt(12_000);
            Instant time = now.minusSeconds(random.nextInt(50) == 0 ? random.nextInt(120) : 0);
            String json = "{\"id\":\"t%d\",\"userId\":\"%s\",\"amount\":%s,\"currency\":\"USD\",\"timestamp\":\"%s\"}"
                    .formatted(
                            next++,
                            user,
                            BigDecimal.valueOf(random.nextInt(random.nextInt(4) == 0 ? 700_000 : 50_000), 2),
                            time);
            records.add(Outgoing.of(topic, user, json.getBytes(UTF_8)));
        }
        records.add(records.get(random.nextInt(records.size())));
        return records;
    }

    @Override
    List<String> outputs() {
        return List.of("fraud-alerts");
    }

    @Override
    String identity(JsonNode alert) {
        return alert.get("ruleId").asString() + " " + alert.get("transactionId").asString();
    }
}
