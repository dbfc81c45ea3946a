package dev.sluice.cards;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.cards.event.CardColumns;
import dev.sluice.cards.event.TransactionColumns;
import dev.sluice.model.Money;
import dev.sluice.model.cards.CardFilterNames;
import dev.sluice.support.settings.WrongSettingException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * @param amountScale the scale of base64 amounts that come without one
 * @param settleTime how much later than a transaction an earlier card change may reach Kafka
 * @param recoveryTime how long after a broker's failure Debezium may need to deliver what it had in flight
 * @param historyRetention how long a card's state is kept once a change has replaced it
 * @param duplicateWindow how long a transaction's id is remembered
 */
@ConfigurationProperties(prefix = "sluice.cards", ignoreUnknownFields = false)
public record CardFilterProperties(
        @DefaultValue TopicNames topics,
        @DefaultValue ColumnNames columns,
        @Nullable Integer amountScale,
        @DefaultValue("false") boolean forwardUpdates,
        @DefaultValue("300ms") Duration settleTime,
        @DefaultValue("5s") Duration recoveryTime,
        @DefaultValue("7d") Duration historyRetention,
        @DefaultValue("7d") Duration duplicateWindow) {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);
    private static final Duration LONGEST_RETENTION = Duration.ofDays(36_500);

    public CardFilterProperties {
        WrongSettingException.check(
                amountScale == null
                        || (amountScale >= -Money.MAX_WHOLE_DIGITS && amountScale <= Money.MAX_FRACTION_DIGITS),
                "sluice.cards.amount-scale",
                "must be from -38 to 38");
        checkWait(settleTime, "sluice.cards.settle-time");
        checkWait(recoveryTime, "sluice.cards.recovery-time");
        checkRetention(historyRetention, "sluice.cards.history-retention");
        checkRetention(duplicateWindow, "sluice.cards.duplicate-window");
    }

    private static void checkWait(Duration wait, String setting) {
        WrongSettingException.check(
                !wait.isNegative() && wait.compareTo(LONGEST_WAIT) <= 0, setting, "must be from 0 to 10m");
    }

    private static void checkRetention(Duration retention, String setting) {
        WrongSettingException.check(retention.compareTo(LONGEST_RETENTION) <= 0, setting, "must be at most 36500d");
        WrongSettingException.checkPositive(retention, setting);
    }

    public record TopicNames(
            @DefaultValue(CardFilterNames.CARDS) String cards,
            @DefaultValue(CardFilterNames.TRANSACTIONS) String transactions,
            @DefaultValue(CardFilterNames.FILTERED) String filtered,
            @DefaultValue(CardFilterNames.DEAD_LETTERS) String deadLetters,
            @DefaultValue("card-filter-table") String table,
            @DefaultValue("card-filter-rekey") String rekey) {
        public TopicNames {
            List<String> all = List.of(cards, transactions, filtered, deadLetters, table, rekey);
            WrongSettingException.check(
                    all.stream().noneMatch(String::isBlank) && Set.copyOf(all).size() == all.size(),
                    "sluice.cards.topics",
                    "must name six different topics");
        }
    }

    /** @param transactionCardId the transaction's column that names its card; absent when it is called as in cards */
    public record ColumnNames(
            @DefaultValue("card_id") String cardId,
            @DefaultValue("auto_payment") String autoPayment,
            @DefaultValue("transaction_id") String transactionId,
            @Nullable String transactionCardId,
            @DefaultValue("amount") String amount) {
        public ColumnNames {
            WrongSettingException.check(
                    Stream.of(cardId, autoPayment, transactionId, requireNonNullElse(transactionCardId, cardId), amount)
                            .noneMatch(String::isBlank),
                    "sluice.cards.columns",
                    "must not have an empty name");
        }

        CardColumns ofCards() {
            return new CardColumns(cardId, autoPayment);
        }

        TransactionColumns ofTransactions(@Nullable Integer amountScale) {
            return new TransactionColumns(
                    transactionId, requireNonNullElse(transactionCardId, cardId), amount, amountScale);
        }
    }
}
