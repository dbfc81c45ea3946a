package dev.sluice.cli.payments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.cli.cluster.Cluster;
import dev.sluice.cli.cluster.HeaderText;
import dev.sluice.cli.cluster.TopicReader;
import dev.sluice.model.Json;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.kafka.DeadLetter;
import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.model.payments.Outcome;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.model.payments.RequestIds;
import dev.sluice.model.payments.SanctionsResponse;
import dev.sluice.model.payments.Step;
import dev.sluice.model.payments.TrackedPayment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Bytes;

/** What a cluster's topics say about payments. */
public final class PaymentRecords {
    private static final Pattern STATUS = Pattern.compile("<TxSts>(\\w+)</TxSts>(?:<StsRsnInf><Rsn><Cd>(\\w+)<)?");

    /**
     * All that is known of one payment.
     *
     * @param events what happened beside its own steps: answers to the sender, duplicates, unmatched answers
     */
    record History(TrackedPayment latest, List<Step> events) {}

    private final Cluster cluster;

    PaymentRecords(Cluster cluster) {
        this.cluster = cluster;
    }

    static <T> Optional<T> value(ConsumerRecord<byte[], byte[]> record, Class<T> type) {
        try {
            return record.value() == null
                    ? Optional.empty()
                    : Optional.of(Json.read(Json.MAPPER, record.value(), type));
        } catch (UnreadableException notThatType) {
            return Optional.empty();
        }
    }

    List<TrackedPayment> held() {
        Map<Bytes, TrackedPayment> held = new HashMap<>();
        try (TopicReader reader = cluster.reader(List.of(PaymentTopicSpecs.HELD.name()))) {
            reader.readToEnd(record -> held.compute(
                    Bytes.wrap(record.key()),
                    (key, before) -> value(record, TrackedPayment.class).orElse(null)));
        }
        return held.values().stream()
                .sorted(Comparator.comparing(payment -> payment.heldSince().orElse(Instant.MIN)))
                .toList();
    }

    /** The payments with this requestId or transactionId. It reads the topics whole, and parses only likely records. */
    List<History> find(String id) {
        List<String> topics = new ArrayList<>(Outcome.topicNames());
        Stream.of(
                        PaymentTopicSpecs.PENDING,
                        PaymentTopicSpecs.HELD,
                        PaymentTopicSpecs.STATUS,
                        PaymentTopicSpecs.UNMATCHED)
                .map(TopicSpec::name)
                .forEach(topics::add);
        topics.retainAll(cluster.topicNames());
        Map<String, TrackedPayment> latest = new LinkedHashMap<>();
        Map<String, List<Step>> events = new HashMap<>();
        BiConsumer<String, Step> event = (requestId, step) ->
                events.computeIfAbsent(requestId, unused -> new ArrayList<>()).add(step);
        try (TopicReader reader = cluster.reader(topics)) {
            reader.readToEnd(record -> {
                if (record.key() != null && mayConcern(new String(record.key(), UTF_8), id)) {
                    take(record, latest, event);
                }
            });
        }
        return latest.values().stream()
                .filter(payment -> id.equals(payment.requestId())
                        || id.equals(payment.payment().transactionId()))
                .map(payment -> new History(
                        payment,
                        Stream.of(payment.requestId(), payment.payment().transactionId())
                                .flatMap(key -> events.getOrDefault(key, List.of()).stream())
                                .toList()))
                .toList();
    }

    /** A key is either id, and a requestId begins with a hash of its transactionId. */
    private static boolean mayConcern(String key, String id) {
        return key.equals(id)
                || id.startsWith(RequestIds.prefixFor(key))
                || (RequestIds.isWellFormed(key) && key.startsWith(RequestIds.prefixFor(id)));
    }

    private static void take(
            ConsumerRecord<byte[], byte[]> record, Map<String, TrackedPayment> latest, BiConsumer<String, Step> event) {
        if (record.topic().equals(PaymentTopicSpecs.STATUS.name())
                || record.topic().equals(PaymentTopicSpecs.UNMATCHED.name())) {
            event(record, event);
            return;
        }
        value(record, TrackedPayment.class).ifPresent(payment -> {
            if (payment.outcome() == Outcome.DUPLICATE) {
                event.accept(payment.requestId(), payment.lastStep());
            }
            latest.merge(
                    payment.requestId(),
                    payment,
                    (one, other) -> TrackedPayment.BY_PROGRESS.compare(one, other) >= 0 ? one : other);
        });
    }

    /** Passes on a pacs.002 or an unmatched answer as a line of a timeline, with either id of its payment. */
    public static void event(ConsumerRecord<byte[], byte[]> record, BiConsumer<String, Step> event) {
        Instant at = Instant.ofEpochMilli(record.timestamp());
        if (record.topic().equals(PaymentTopicSpecs.STATUS.name())) {
            Matcher status = STATUS.matcher(record.value() == null ? "" : new String(record.value(), UTF_8));
            if (status.find()) {
                event.accept(
                        HeaderText.of(record, PaymentTopicSpecs.REQUEST_ID_HEADER)
                                .orElse(""),
                        new Step("PACS_002", status.group(1), at, 0, status.group(2), null));
            }
        } else {
            value(record, SanctionsResponse.class)
                    .ifPresent(answer -> event.accept(
                            requireNonNullElse(answer.requestId(), answer.kafkaKey()),
                            new Step(
                                    "UNMATCHED_ANSWER",
                                    answer.result().name(),
                                    at,
                                    0,
                                    HeaderText.of(record, DeadLetter.MESSAGE_HEADER)
                                            .orElse(null),
                                    null)));
        }
    }
}
