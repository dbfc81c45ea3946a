package dev.sluice.model.payments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.model.Money;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.kafka.KeyHash;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** FircoSoft's answer, or the gateway's report that a request was not sent. It has at least one of the ids. */
public record SanctionsResponse(
        @Nullable String requestId,
        @Nullable String transactionId,
        SanctionsStatus result,
        List<SanctionsHit> hits,
        @Nullable String detail) {
    /** With {@link #MAX_TEXT_LENGTH}, keeps an outcome far below a topic's size limit. */
    public static final int MAX_HITS = 100;

    public static final int MAX_TEXT_LENGTH = 500;

    public SanctionsResponse {
        if (requestId == null && transactionId == null) {
            throw new IllegalArgumentException("the answer has neither a requestId nor a transactionId");
        }
        if (Stream.of(requestId, transactionId).anyMatch(id -> id != null && id.length() > MAX_TEXT_LENGTH)) {
            throw new IllegalArgumentException("an id of the answer is longer than " + MAX_TEXT_LENGTH + " characters");
        }
        if (result == null || !(result.isAnswer() || result == SanctionsStatus.SEND_FAILED)) {
            throw new IllegalArgumentException("the answer's result is " + result);
        }
        hits = hits == null
                ? List.of()
                : hits.stream().limit(MAX_HITS).map(SanctionsResponse::bounded).toList();
        detail = cut(detail);
    }

    private static SanctionsHit bounded(SanctionsHit hit) {
        try {
            BigDecimal score = hit.matchScore() == null ? null : Money.bounded("matchScore", hit.matchScore());
            return new SanctionsHit(cut(hit.listName()), score, cut(hit.matchedParty()));
        } catch (UnreadableException e) {
            // A hit stays a hit, whatever its score looks like.
            return new SanctionsHit(cut(hit.listName()), null, cut(hit.matchedParty()));
        }
    }

    private static @Nullable String cut(@Nullable String text) {
        return text == null || text.length() <= MAX_TEXT_LENGTH ? text : text.substring(0, MAX_TEXT_LENGTH);
    }

    public String kafkaKey() {
        return transactionId != null ? transactionId : requireNonNull(requestId);
    }

    /** The partition on which the answered payment waits. */
    public int homePartition(int partitions) {
        return requestId != null && RequestIds.isWellFormed(requestId)
                ? RequestIds.partition(requestId, partitions)
                : KeyHash.partition(kafkaKey().getBytes(UTF_8), partitions);
    }
}
