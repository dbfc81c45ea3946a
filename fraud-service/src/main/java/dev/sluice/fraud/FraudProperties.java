package dev.sluice.fraud;

import dev.sluice.model.fraud.FraudTopicSpecs;
import dev.sluice.support.settings.WrongSettingException;
import java.time.Duration;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code sluice.fraud}.
 *
 * @param grace how far a transaction may be behind the newest of its group, and still be judged by windows
 * @param maxAhead how far a transaction's time may be ahead of its record's
 * @param idRetention how long ids and idle keys are remembered, at least
 * @param maxPartitionLag how long one partition's work may trail another's before the history it needs is dropped
 * @param windowCacheValues bounds the heap that running windows of busy keys take, at about 100 bytes a value
 */
@ConfigurationProperties(prefix = "sluice.fraud", ignoreUnknownFields = false)
public record FraudProperties(
        @DefaultValue Topics topics,
        @DefaultValue("true") boolean defaultRules,
        @DefaultValue("5m") Duration grace,
        @DefaultValue("1h") Duration maxAhead,
        @DefaultValue("24h") Duration idRetention,
        @DefaultValue("1h") Duration maxPartitionLag,
        @DefaultValue("1000000") int windowCacheValues) {
    private static final Duration LONGEST = Duration.ofDays(3650);

    public record Topics(
            @DefaultValue(FraudTopicSpecs.TRANSACTIONS) String transactions,
            @DefaultValue(FraudTopicSpecs.RULES) String rules,
            @DefaultValue(FraudTopicSpecs.ALERTS) String alerts,
            @DefaultValue(FraudTopicSpecs.DEAD_LETTERS) String deadLetters,
            @DefaultValue("fraud-rekey") String rekey) {
        public Topics {
            WrongSettingException.check(
                    Stream.of(transactions, rules, alerts, deadLetters, rekey)
                                    .filter(name -> !name.isBlank())
                                    .distinct()
                                    .count()
                            == 5,
                    "sluice.fraud.topics",
                    "must be five different names");
        }
    }

    public FraudProperties {
        checkSpan(grace, "sluice.fraud.grace");
        checkSpan(maxAhead, "sluice.fraud.max-ahead");
        checkSpan(idRetention, "sluice.fraud.id-retention");
        checkSpan(maxPartitionLag, "sluice.fraud.max-partition-lag");
        WrongSettingException.checkPositive(windowCacheValues, "sluice.fraud.window-cache-values");
    }

    private static void checkSpan(Duration span, String setting) {
        WrongSettingException.check(
                !span.isNegative() && span.compareTo(LONGEST) <= 0, setting, "must be from 0s to 3650d");
    }
}
