package dev.sluice.payments;

import static java.util.Objects.requireNonNull;

import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.model.payments.Outcome;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.model.payments.Review;
import dev.sluice.model.payments.SanctionsRequest;
import dev.sluice.model.payments.SanctionsResponse;
import dev.sluice.model.payments.TrackedPayment;
import dev.sluice.payments.intake.Arrival;
import dev.sluice.support.topic.Formats;
import dev.sluice.support.topic.Topic;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;

/** The topics of both sides, with their serdes. */
public final class PaymentTopics {
    public static final Topic<byte[], byte[]> INBOUND = Topic.bytes("inbound", PaymentTopicSpecs.INBOUND);
    public static final Topic<String, Arrival> INBOUND_REKEY = new Topic<>(
            "inbound-rekey", PaymentTopicSpecs.INBOUND_REKEY, Serdes.String(), Formats.versionedJson(1, Arrival.class));
    public static final Topic<byte[], byte[]> UNREADABLE = Topic.bytes("unreadable", PaymentTopicSpecs.UNREADABLE);
    public static final Topic<byte[], byte[]> PENDING = Topic.bytes("pending-sanctions", PaymentTopicSpecs.PENDING);
    public static final Topic<String, SanctionsRequest> REQUESTS =
            Topic.json("requests", PaymentTopicSpecs.REQUESTS, SanctionsRequest.class);
    public static final Topic<byte[], byte[]> RESPONSES = Topic.bytes("responses", PaymentTopicSpecs.RESPONSES);
    public static final Topic<String, SanctionsResponse> UNMATCHED =
            Topic.json("unmatched", PaymentTopicSpecs.UNMATCHED, SanctionsResponse.class);
    public static final Topic<byte[], byte[]> SANCTIONS_DLQ =
            Topic.bytes("sanctions-dlq", PaymentTopicSpecs.SANCTIONS_DLQ);
    public static final Topic<String, String> STATUS =
            new Topic<>("status", PaymentTopicSpecs.STATUS, Serdes.String(), Serdes.String());
    public static final Topic<String, TrackedPayment> HELD =
            Topic.json("held-payments", PaymentTopicSpecs.HELD, TrackedPayment.class);
    public static final Topic<byte[], byte[]> REVIEWS = Topic.bytes("reviews", PaymentTopicSpecs.REVIEWS);
    public static final Topic<String, Review> REVIEWS_REKEY = new Topic<>(
            "reviews-rekey", PaymentTopicSpecs.REVIEWS_REKEY, Serdes.String(), Formats.versionedJson(1, Review.class));
    public static final Topic<String, Review.Result> REVIEW_RESULTS =
            Topic.json("review-results", PaymentTopicSpecs.REVIEW_RESULTS, Review.Result.class);

    private static final Map<Outcome, Topic<String, TrackedPayment>> OUTCOMES = Stream.of(Outcome.values())
            .collect(Collectors.toUnmodifiableMap(
                    outcome -> outcome,
                    outcome -> Topic.json("outcome-" + outcome, outcome.topic(), TrackedPayment.class)));

    private PaymentTopics() {}

    public static Topic<String, TrackedPayment> of(Outcome outcome) {
        return requireNonNull(OUTCOMES.get(outcome));
    }

    static List<TopicSpec> specs(List<Outcome> outcomes, Topic<?, ?>... others) {
        return Stream.concat(
                        Stream.of(others).map(Topic::spec), outcomes.stream().map(Outcome::topic))
                .distinct()
                .toList();
    }
}
