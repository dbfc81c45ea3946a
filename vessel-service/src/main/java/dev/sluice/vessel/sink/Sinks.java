package dev.sluice.vessel.sink;

import dev.sluice.support.topic.TopicLayout;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.SmartLifecycle;

/** Runs each sink on a thread of its own, and tells how they are. */
final class Sinks implements SmartLifecycle, HealthIndicator {
    private static final long STOP_MILLIS = 5000;

    private final List<Worker> workers;
    private final Supplier<TopicLayout> topics;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    Sinks(List<Worker> workers, Supplier<TopicLayout> topics) {
        this.workers = workers;
        this.topics = topics;
    }

    /** Starts before Streams and stops after it, so that a sink is there for whatever Streams writes. */
    @Override
    public int getPhase() {
        return DEFAULT_PHASE - 1;
    }

    @Override
    public void start() {
        if (workers.isEmpty()) {
            return;
        }
        TopicLayout layout = topics.get();
        for (Worker worker : workers) {
            Thread thread = new Thread(() -> worker.run(layout), "sink-" + worker.name());
            thread.setDaemon(true);
            threads.add(thread);
            thread.start();
        }
    }

    @Override
    public void stop() {
        workers.forEach(Worker::stop);
        try {
            // One that is stuck in a call is left behind: what it has not committed is read again.
            for (Thread thread : threads) {
                thread.join(STOP_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.clear();
    }

    @Override
    public boolean isRunning() {
        return !threads.isEmpty();
    }

    /** Never DOWN: a restart would not mend a store, and the rest of the service works on. */
    @Override
    public Health health() {
        Health.Builder health = workers.stream().allMatch(Worker::isUp) ? Health.up() : Health.status("DEGRADED");
        workers.forEach(worker -> health.withDetail(worker.name(), worker.details()));
        return health.build();
    }
}
