package dev.sluice.model.payments;

import dev.sluice.model.kafka.TopicSpec;
import java.time.Duration;

/** The topics of payment screening. */
public final class PaymentTopicSpecs {
    public static final String REQUEST_APPLICATION = "sluice-payments-request";
    public static final String CORRELATION_APPLICATION = "sluice-payments-correlation";
    public static final String GATEWAY_GROUP = "sluice-sanctions-gateway";
    /** The request side's store of payments whose HTTP checks are not over. */
    public static final String OPEN_CHECKS_STORE = "open-checks";
    /** The correlation side's store of payments that wait for an answer. */
    public static final String PENDING_STORE = "pending";

    /** On a pacs.002: the payment that it answers, since the key alone is not unique. */
    public static final String REQUEST_ID_HEADER = "sluice.request-id";

    /** On the marks that the correlation side writes to its own inputs. Other readers skip those records. */
    public static final String READ_MARK_HEADER = "sluice.read-mark";

    private static final int PARTITIONS = 6;
    private static final Duration WEEK = Duration.ofDays(7);

    public static final TopicSpec INBOUND = TopicSpec.of("fednow.payments.inbound", PARTITIONS);
    public static final TopicSpec INBOUND_REKEY = TopicSpec.like(INBOUND, "fednow.payments.inbound.rekey");
    public static final TopicSpec PENDING =
            TopicSpec.of("fednow.payments.pending-sanctions", PARTITIONS).retainedFor(WEEK);
    public static final TopicSpec REQUESTS =
            TopicSpec.of("fednow.sanctions.requests", PARTITIONS).retainedFor(WEEK);
    /** Stamped by the broker, because an answer is in time or not by when it reached Kafka. */
    public static final TopicSpec RESPONSES = TopicSpec.like(PENDING, "fednow.sanctions.responses")
            .retainedFor(WEEK)
            .with("message.timestamp.type", "LogAppendTime");

    public static final TopicSpec OUTBOUND = TopicSpec.of("fednow.payments.outbound", PARTITIONS);
    public static final TopicSpec STATUS = TopicSpec.of("fednow.payments.status", PARTITIONS);
    public static final TopicSpec UNMATCHED = TopicSpec.deadLetters("fednow.sanctions.unmatched");
    public static final TopicSpec SANCTIONS_DLQ = TopicSpec.deadLetters("fednow.sanctions.dlq");
    public static final TopicSpec UNREADABLE = failures("unreadable");
    public static final TopicSpec HELD = TopicSpec.of("fednow.payments.held", 1).compacted();
    public static final TopicSpec REVIEWS =
            TopicSpec.like(PENDING, "fednow.payments.reviews").retainedFor(Duration.ofDays(30));
    public static final TopicSpec REVIEWS_REKEY = TopicSpec.like(PENDING, "fednow.payments.reviews.rekey");
    public static final TopicSpec REVIEW_RESULTS =
            TopicSpec.of("fednow.payments.review-results", 1).retainedFor(Duration.ofDays(30));
    public static final TopicSpec BLOCKED =
            TopicSpec.of("fednow.payments.blocked", 1).with("retention.ms", "-1");

    private PaymentTopicSpecs() {}

    static TopicSpec failures(String kind) {
        return TopicSpec.deadLetters("fednow.payments.dlq." + kind);
    }
}
