package dev.sluice.fraud;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.fraud.detection.Alerts;
import dev.sluice.fraud.detection.Arrival;
import dev.sluice.fraud.detection.Detector;
import dev.sluice.fraud.detection.Findings;
import dev.sluice.fraud.detection.Grouping;
import dev.sluice.fraud.detection.Hop;
import dev.sluice.fraud.detection.Patience;
import dev.sluice.fraud.detection.RuleSet;
import dev.sluice.fraud.detection.Skip;
import dev.sluice.fraud.window.WindowCache;
import dev.sluice.model.Json;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Transaction;
import dev.sluice.model.fraud.TransactionReader;
import dev.sluice.model.kafka.KeyHash;
import dev.sluice.model.kafka.Origin;
import dev.sluice.support.Platform;
import dev.sluice.support.topic.DeadLetters;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import tools.jackson.databind.json.JsonMapper;

/** Reads transactions, takes each to the partitions of its groups, and publishes what the {@link Detector} finds. */
final class TransactionProcessor implements Processor<byte[], byte[], Object, Object>, Findings {
    private static final Duration TIDY_EVERY = Duration.ofMillis(250);
    private static final long MAX_HOP_AGE_MILLIS =
            FraudTopics.REKEY_RETENTION.minusDays(1).toMillis();

    private final FraudProperties properties;
    private final FraudTopics topics;
    private final Platform platform;
    private final RuleStore ruleStore;
    private final WindowCache windows;
    private final FraudMeters meters;
    private final DeadLetters deadLetters;
    private final JsonMapper mapper;
    private final int partitions;

    private ProcessorContext<Object, Object> context;
    private HistoryStore store;
    private Detector detector;
    private RuleSet rules;
    private TransactionReader reader;
    private long rulesVersion;

    TransactionProcessor(
            FraudProperties properties,
            FraudTopics topics,
            Platform platform,
            RuleStore ruleStore,
            WindowCache windows,
            FraudMeters meters) {
        this.properties = properties;
        this.topics = topics;
        this.platform = platform;
        this.ruleStore = ruleStore;
        this.windows = windows;
        this.meters = meters;
        deadLetters = platform.deadLetters(topics.deadLetters());
        mapper = Json.mapper(platform.limits().nesting());
        partitions = platform.layout().partitions(topics.rekey().name());
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
        store = new HistoryStore(context);
        Patience patience = new Patience(properties.grace(), properties.idRetention(), properties.maxPartitionLag());
        detector = new Detector(store, patience, windows, this);
        loadRules();
        context.schedule(TIDY_EVERY, PunctuationType.WALL_CLOCK_TIME, this::tidy);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        refreshRules();
        Origin origin = DeadLetters.origin(context);
        if (origin.topic().equals(topics.rekey().name())) {
            arrive(Hop.read(record.value()));
            return;
        }
        meters.transactions.increment();
        try {
            Transaction transaction = reader.read(platform.limits().admit(record.value()), record.timestamp());
            // Held to the wall clock, so that one record stamped in the future cannot age anyone's state.
            Arrival arrival = new Arrival(
                    Math.min(record.timestamp(), context.currentSystemTimeMs()), origin.partition(), origin.offset());
            arrival.checkNotAhead(transaction, properties.maxAhead());
            route(transaction.userId().getBytes(UTF_8), new Hop(Grouping.BY_USER, transaction, arrival));
        } catch (UnreadableException e) {
            deadLetters.send(context, record, e, origin);
        }
    }

    private void route(byte[] key, Hop hop) {
        if (KeyHash.partition(key, partitions) == context.taskId().partition()) {
            arrive(hop);
            return;
        }
        meters.hops.increment();
        // Its own time gives a hop its turn within a backlog; too old a time would let retention delete it unread.
        long stamp = Math.max(hop.arrival().millis(), context.currentSystemTimeMs() - MAX_HOP_AGE_MILLIS);
        topics.rekey().send(context, key, hop.write(), stamp);
    }

    private void arrive(Hop hop) {
        if (!hop.grouping().equals(Grouping.BY_USER)) {
            detector.judgeInGroup(rules.grouping(hop.grouping()), hop.transaction(), hop.arrival());
        } else if (detector.judgeForUser(rules, hop.transaction(), hop.arrival())) {
            for (Grouping grouping : rules.otherGroupings()) {
                byte[] key = grouping.keyOf(hop.transaction());
                if (key == null) {
                    skipped(Skip.MISSING_RULE_FIELD);
                } else {
                    route(key, new Hop(grouping.name(), hop.transaction(), hop.arrival()));
                }
            }
        }
    }

    @Override
    public void fired(Rule rule, Transaction transaction, BigDecimal measure) {
        long now = context.currentSystemTimeMs();
        topics.alerts()
                .send(
                        context,
                        transaction.userId(),
                        Alerts.of(rule, transaction, measure, Instant.ofEpochMilli(now)),
                        now);
        meters.alerts(rule).increment();
    }

    @Override
    public void skipped(Skip skip) {
        meters.skips(skip).increment();
    }

    private void tidy(long wallMillis) {
        refreshRules();
        store.takeReminders(detector.settle(wallMillis), note -> detector.expire(note, rules));
    }

    private void refreshRules() {
        if (ruleStore.version() != rulesVersion) {
            loadRules();
        }
    }

    private void loadRules() {
        rulesVersion = ruleStore.version();
        rules = ruleStore.load(context);
        reader = new TransactionReader(mapper, rules.fields());
        rules.all().forEach(meters::alerts);
    }
}
