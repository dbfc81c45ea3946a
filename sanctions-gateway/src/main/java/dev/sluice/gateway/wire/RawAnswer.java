package dev.sluice.gateway.wire;

import org.jspecify.annotations.Nullable;

/**
 * What a JMS message holds, whatever its type.
 *
 * @param isText whether the body was text, now in UTF-8, so that the encoding that it declares no longer applies
 */
public record RawAnswer(
        byte[] body,
        boolean isText,
        @Nullable String requestId,
        @Nullable String transactionId,
        @Nullable String correlationId) {}
