package dev.sluice.model.payments;

import dev.sluice.model.kafka.Origin;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One transaction of a pacs.008, as it was received.
 *
 * @param receivedAt the timestamp of the inbound record
 */
public record Payment(
        String transactionId,
        String requestId,
        BigDecimal amount,
        String currency,
        String debtorName,
        String creditorName,
        List<Party> parties,
        Original original,
        Origin source,
        Instant receivedAt) {

    public Payment {
        if (Stream.of(transactionId, requestId, amount, currency, parties, original, source, receivedAt)
                        .anyMatch(Objects::isNull)
                || original.messageId() == null
                || original.messageType() == null) {
            throw new IllegalArgumentException("a field of the payment is missing");
        }
        parties = List.copyOf(parties);
    }

    /**
     * The message's own references, which an answer repeats.
     *
     * @param position the transaction's place in the message, from 1
     */
    public record Original(
            String messageType,
            String messageId,
            @Nullable String createdAt,
            int position,
            @Nullable String instructionId,
            @Nullable String endToEndId,
            @Nullable String txId,
            @Nullable String uetr) {}

    /** The first party that has one of these types, tried in order. */
    public Optional<Party> party(Party.Type... types) {
        return Stream.of(types)
                .flatMap(type -> parties.stream().filter(party -> party.type() == type))
                .findFirst();
    }
}
