package dev.sluice.model.payments;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One match on a sanctions list. */
public record SanctionsHit(
        @Nullable String listName,
        @Nullable BigDecimal matchScore,
        @Nullable String matchedParty) {}
