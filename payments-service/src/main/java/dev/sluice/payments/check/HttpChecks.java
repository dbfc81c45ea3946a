package dev.sluice.payments.check;

import static java.util.Objects.requireNonNull;

import dev.sluice.model.Json;
import dev.sluice.model.Text;
import dev.sluice.model.payments.Party;
import dev.sluice.model.payments.Payment;
import dev.sluice.support.Latency;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls the bank's services as {@code docs/bank-checks.openapi.yaml} describes them. */
public final class HttpChecks implements BankChecks {
    private static final int MAX_BODY_BYTES = 64 * 1024;

    public record Endpoint(URI url, @Nullable String token) {}

    private record Side(
            String name,
            @Nullable String account,
            @Nullable String country,
            @Nullable String agent) {}

    private record Body(
            String requestId, String transactionId, BigDecimal amount, String currency, Side debtor, Side creditor) {}

    private final HttpClient client;
    private final Map<Check, Endpoint> endpoints;
    private final Map<Check, Timer> latency = new EnumMap<>(Check.class);
    private final Clock clock;

    public HttpChecks(HttpClient client, Map<Check, Endpoint> endpoints, MeterRegistry meters, Clock clock) {
        this.client = client;
        this.endpoints = endpoints;
        this.clock = clock;
        endpoints
                .keySet()
                .forEach(check -> latency.put(
                        check, Latency.timer(meters, "sluice.payments.check.latency", "check", check.name())));
    }

    @Override
    public void call(Check check, Payment payment, Duration timeout, Consumer<CheckResult> result) {
        Timer.Sample sample = Timer.start();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> exchange = client.sendAsync(
                request(check, payment),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk ->
                        chunk.filter(bytes -> body.size() < MAX_BODY_BYTES).ifPresent(body::writeBytes)));
        // The client's own timeout ends with the headers, and would wait for ever on a stalled body.
        var unused = exchange.thenApply(response -> CheckResponses.read(
                        check,
                        response.statusCode(),
                        response.headers().firstValue("Retry-After").orElse(null),
                        body.toByteArray(),
                        clock.instant()))
                .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> {
                    exchange.cancel(true);
                    return new CheckResult.Unreachable(describe(failure, timeout), Duration.ZERO);
                })
                .thenAccept(outcome -> {
                    sample.stop(requireNonNull(latency.get(check)));
                    result.accept(outcome);
                });
    }

    private HttpRequest request(Check check, Payment payment) {
        Endpoint endpoint = requireNonNull(endpoints.get(check));
        Body body = new Body(
                payment.requestId(),
                payment.transactionId(),
                payment.amount(),
                payment.currency(),
                side(payment, Party.Type.DEBTOR, Party.Type.DEBTOR_AGENT),
                side(payment, Party.Type.CREDITOR, Party.Type.CREDITOR_AGENT));
        String base = endpoint.url().toString();
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create((base.endsWith("/") ? base.substring(0, base.length() - 1) : base) + check.path))
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .header("Idempotency-Key", payment.requestId() + "-" + check.name())
                .POST(HttpRequest.BodyPublishers.ofByteArray(Json.MAPPER.writeValueAsBytes(body)));
        if (endpoint.token() != null) {
            request.header("Authorization", "Bearer " + endpoint.token());
        }
        return request.build();
    }

    private static Side side(Payment payment, Party.Type customer, Party.Type agent) {
        Party party = payment.party(customer).orElseThrow();
        String bank = payment.party(agent)
                .map(found -> found.memberId() != null ? found.memberId() : found.bic())
                .orElse(null);
        return new Side(party.label(), party.account(), party.country(), bank);
    }

    private static String describe(Throwable failure, Duration timeout) {
        List<Throwable> causes = Text.causes(failure);
        if (causes.stream()
                .anyMatch(cause -> cause instanceof TimeoutException || cause instanceof HttpTimeoutException)) {
            return "no answer in " + timeout.toMillis() + " ms";
        }
        return causes.stream().anyMatch(ConnectException.class::isInstance) ? "no connection" : Text.rootCause(failure);
    }
}
