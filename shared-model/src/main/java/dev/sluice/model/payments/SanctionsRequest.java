package dev.sluice.model.payments;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/**
 * What the gateway is asked to have screened.
 *
 * @param sendBy when the gateway gives up sending, and reports that instead
 */
public record SanctionsRequest(
        String requestId,
        String transactionId,
        BigDecimal amount,
        String currency,
        List<Party> parties,
        Instant requestedAt,
        Instant sendBy) {

    public SanctionsRequest {
        requireNonNull(requestId, "requestId is missing");
        requireNonNull(transactionId, "transactionId is missing");
        if (Math.max(requestId.length(), transactionId.length()) > SanctionsResponse.MAX_TEXT_LENGTH) {
            throw new IllegalArgumentException("an id is too long");
        }
        requireNonNull(amount, "amount is missing");
        requireNonNull(currency, "currency is missing");
        requireNonNull(requestedAt, "requestedAt is missing");
        requireNonNull(sendBy, "sendBy is missing");
        requireNonNull(parties, "parties is missing")
                .forEach(party -> requireNonNull(party.type(), "a party's type is missing"));
    }
}
