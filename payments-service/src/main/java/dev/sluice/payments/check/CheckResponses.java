package dev.sluice.payments.check;

import dev.sluice.model.Json;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What an HTTP response means. Only an explicit {@code true} passes a payment. */
final class CheckResponses {
    private static final Set<Integer> PASSING_TROUBLE = Set.of(408, 409, 425, 429);
    private static final int UNPROCESSABLE = 422;
    /** ISO's account, agent, amount and party codes. Others, such as the regulatory RR04, could hint at sanctions. */
    private static final Pattern ISO_CODE = Pattern.compile("(AC|AG|AM|BE|RC)\\d\\d|FRAD|FR01|MD07");

    private static final Pattern SECONDS = Pattern.compile("\\d{1,9}");

    private CheckResponses() {}

    static CheckResult read(Check check, int status, @Nullable String retryAfter, byte[] body, Instant now) {
        if (status >= 500 || PASSING_TROUBLE.contains(status)) {
            return new CheckResult.Unreachable(
                    "HTTP " + status, retryAfter == null ? Duration.ZERO : delay(retryAfter.strip(), now));
        }
        boolean success = status / 100 == 2;
        if (!success && status != UNPROCESSABLE) {
            return new CheckResult.Unreachable("HTTP " + status, null);
        }
        JsonNode answer = json(body);
        JsonNode verdict = answer.path(check.verdictField);
        if (success && !verdict.isBoolean()) {
            return new CheckResult.Unreachable(
                    "the response has no boolean \"" + check.verdictField + "\"", Duration.ZERO);
        }
        if (success && verdict.booleanValue()) {
            return new CheckResult.Passed();
        }
        String code = answer.path("code").stringValue("");
        return new CheckResult.Refused(
                Text.oneLine(answer.path("reason").stringValue("no reason given"), 300),
                ISO_CODE.matcher(code).matches() ? code : null);
    }

    private static JsonNode json(byte[] body) {
        try {
            return Json.object(Json.MAPPER, body);
        } catch (UnreadableException e) {
            return Json.MAPPER.createObjectNode();
        }
    }

    /** Retry-After is seconds or a date. */
    private static Duration delay(String retryAfter, Instant now) {
        if (SECONDS.matcher(retryAfter).matches()) {
            return Duration.ofSeconds(Long.parseLong(retryAfter));
        }
        try {
            Duration wait = Duration.between(
                    now,
                    ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)
                            .toInstant());
            return wait.isNegative() ? Duration.ZERO : wait;
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }
}
