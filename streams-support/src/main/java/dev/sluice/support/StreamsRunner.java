package dev.sluice.support;

import dev.sluice.model.Text;
import dev.sluice.support.settings.KafkaSettings;
import dev.sluice.support.settings.Limits;
import dev.sluice.support.settings.StreamsSettings;
import dev.sluice.support.state.CacheBudget;
import dev.sluice.support.state.StateStores;
import dev.sluice.support.topic.TopicSetup;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.errors.TransactionAbortedException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Starts and stops the Streams applications of one process. */
final class StreamsRunner implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRunner.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

    /** The broker answers InvalidTxnState to the commit of a transaction that it aborted during a long pause. */
    private static final List<Class<?>> PASSING = List.of(
            RetriableException.class,
            InvalidTxnStateException.class,
            ApplicationRecoverableException.class,
            TransactionAbortableException.class,
            TransactionAbortedException.class);

    private final List<StreamsApp> apps;
    private final TopicSetup topics;
    private final KafkaSettings kafka;
    private final StreamsSettings settings;
    private final Limits limits;
    private final MeterRegistry meters;
    private final Map<String, KafkaStreams> started = new ConcurrentHashMap<>();
    private final List<KafkaStreamsMetrics> metrics = new ArrayList<>();

    StreamsRunner(
            List<StreamsApp> apps,
            TopicSetup topics,
            KafkaSettings kafka,
            StreamsSettings settings,
            Limits limits,
            MeterRegistry meters) {
        this.apps = apps;
        this.topics = topics;
        this.kafka = kafka;
        this.settings = settings;
        this.limits = limits;
        this.meters = meters;
    }

    @Override
    public void start() {
        for (StreamsApp app : apps) {
            StateStores stores = new StateStores(
                    settings.store(), new CacheBudget(settings.cacheSize().toBytes()));
            Platform platform = new Platform(topics.prepare(app.topics()), stores, limits, meters);
            CommitPace pace = new CommitPace(settings.commitInterval());
            KafkaStreams streams = new KafkaStreams(
                    pace.addTo(app.topology(platform)), StreamsDefaults.configFor(app, kafka, settings), pace);
            streams.setUncaughtExceptionHandler(StreamsRunner::responseTo);
            streams.setStateListener((now, before) -> LOG.info("{} is {}", app.applicationId(), now));
            metrics.add(KafkaMeters.bind(streams, app.applicationId(), meters));
            started.put(app.applicationId(), streams);
            streams.start();
        }
    }

    /** A broker's absence or a lost transaction passes, and a new thread goes on. Anything else fails liveness. */
    static StreamThreadExceptionResponse responseTo(Throwable failure) {
        return Text.causes(failure).stream()
                        .anyMatch(cause -> PASSING.stream().anyMatch(kind -> kind.isInstance(cause)))
                ? StreamThreadExceptionResponse.REPLACE_THREAD
                : StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    Map<String, KafkaStreams.State> states() {
        Map<String, KafkaStreams.State> states = new LinkedHashMap<>();
        for (StreamsApp app : apps) {
            KafkaStreams streams = started.get(app.applicationId());
            states.put(app.applicationId(), streams == null ? KafkaStreams.State.CREATED : streams.state());
        }
        return states;
    }

    @Override
    public void stop() {
        // A static member is expected back, and keeps its partitions; any other hands them over at once.
        GroupMembershipOperation membership = settings.instanceId() == null
                ? GroupMembershipOperation.LEAVE_GROUP
                : GroupMembershipOperation.REMAIN_IN_GROUP;
        metrics.forEach(KafkaStreamsMetrics::close);
        started.values()
                .forEach(streams ->
                        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT).withGroupMembershipOperation(membership)));
        metrics.clear();
        started.clear();
    }

    @Override
    public boolean isRunning() {
        return !started.isEmpty();
    }
}
