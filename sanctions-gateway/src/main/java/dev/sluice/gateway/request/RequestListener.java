package dev.sluice.gateway.request;

import dev.sluice.gateway.ResponseSink;
import dev.sluice.gateway.request.QueueSink.Letter;
import dev.sluice.gateway.wire.WireFormat;
import dev.sluice.model.Json;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.kafka.Origin;
import dev.sluice.model.payments.SanctionsRequest;
import dev.sluice.model.payments.SanctionsResponse;
import dev.sluice.model.payments.SanctionsStatus;
import dev.sluice.support.Latency;
import dev.sluice.support.settings.Limits;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jms.JmsException;
import org.springframework.kafka.listener.BatchMessageListener;
import tools.jackson.databind.json.JsonMapper;

/** Returns from a batch only when each request is on the queue, or is reported as unsent. Offsets follow that. */
public final class RequestListener implements BatchMessageListener<byte[], byte[]>, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RequestListener.class);
    private static final long RETRY_MILLIS = 200;

    private final QueueSink queue;
    private final WireFormat format;
    private final ResponseSink kafka;
    private final Limits limits;
    private final JsonMapper mapper;
    private final Clock clock;
    private final Counter sent;
    private final Counter failed;
    private final Timer latency;
    private final CountDownLatch stopping = new CountDownLatch(1);
    /** The broker's last failure, until a send succeeds. */
    private @Nullable String trouble;

    public RequestListener(
            QueueSink queue, WireFormat format, ResponseSink kafka, Limits limits, MeterRegistry meters, Clock clock) {
        this.queue = queue;
        this.format = format;
        this.kafka = kafka;
        this.limits = limits;
        this.mapper = Json.mapper(limits.nesting());
        this.clock = clock;
        sent = meters.counter("sluice.gateway.requests.sent");
        failed = meters.counter("sluice.gateway.send.failures");
        latency = Latency.timer(meters, "sluice.gateway.send.latency");
    }

    @Override
    public void onMessage(List<ConsumerRecord<byte[], byte[]>> records) {
        List<Future<?>> reports = new ArrayList<>();
        // By duplicate id, since Artemis looks for duplicates only outside the transaction.
        Map<String, Letter> unsent = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            read(record, reports).ifPresent(letter -> unsent.put(letter.duplicateId(), letter));
        }
        for (giveUpOnOverdue(unsent, reports); !unsent.isEmpty(); giveUpOnOverdue(unsent, reports)) {
            trySending(unsent);
        }
        kafka.await(reports);
    }

    private Optional<Letter> read(ConsumerRecord<byte[], byte[]> record, List<Future<?>> reports) {
        SanctionsRequest request = null;
        try {
            request = Json.read(mapper, limits.admit(record.value()), SanctionsRequest.class);
            return Optional.of(new Letter(request, format.body(request)));
        } catch (UnreadableException e) {
            reports.add(
                    request == null
                            ? kafka.deadLetter(record.key(), record.value(), record.headers(), e, Origin.of(record))
                            : reportUnsent(request, e.getMessage()));
            return Optional.empty();
        }
    }

    private void giveUpOnOverdue(Map<String, Letter> unsent, List<Future<?>> reports) {
        Instant now = clock.instant();
        for (Letter letter : List.copyOf(unsent.values())) {
            if (!now.isBefore(letter.request().sendBy())) {
                unsent.remove(letter.duplicateId());
                reports.add(reportUnsent(
                        letter.request(),
                        "its send deadline passed" + (trouble == null ? "" : "; the JMS broker: " + trouble)));
            }
        }
    }

    private Future<?> reportUnsent(SanctionsRequest request, String cause) {
        failed.increment();
        return kafka.respond(new SanctionsResponse(
                request.requestId(), request.transactionId(), SanctionsStatus.SEND_FAILED, List.of(), cause));
    }

    private void trySending(Map<String, Letter> unsent) {
        try {
            latency.record(() -> queue.send(List.copyOf(unsent.values()), letter -> {
                unsent.remove(letter.duplicateId());
                sent.increment();
            }));
            trouble = null;
        } catch (JmsException e) {
            if (trouble == null) {
                LOG.warn("Requests wait in Kafka until the JMS broker takes them: {}", Text.rootCause(e));
            }
            trouble = Text.rootCause(e);
            pause();
        }
    }

    private void pause() {
        try {
            if (!stopping.await(RETRY_MILLIS, TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new IllegalStateException("stopped with requests unsent; they stay in Kafka");
    }

    void stopRetrying() {
        stopping.countDown();
    }

    @Override
    public void close() {
        queue.close();
    }
}
