package dev.sluice.vessel;

import dev.sluice.model.vessel.Tick;
import dev.sluice.support.topic.Topic;
import dev.sluice.vessel.area.AreaNews;
import dev.sluice.vessel.area.Motion;
import dev.sluice.vessel.area.Regions;
import dev.sluice.vessel.area.SourceProgress;
import dev.sluice.vessel.collision.Encounter;
import dev.sluice.vessel.collision.Radar;
import dev.sluice.vessel.habit.HabitModel;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Watches the regions of one partition. Their vessels come from every input partition, and in a backlog those are read
 * far out of step, so motions wait until each partition has been read as far, and are then taken in order of arrival.
 */
final class AreaProcessor implements Processor<Integer, byte[], Object, Object> {
    static final String HABITS = "area-habits";
    static final String DEPARTURES = "area-departures";
    private static final Duration PUNCTUATE_EVERY = Duration.ofMillis(100);
    private static final long BUDGET_NANOS = Duration.ofMillis(50).toNanos();
    private static final int RELEASE_EVERY = 256;
    private static final Duration HABIT_RETENTION = Duration.ofDays(365);

    private final VesselTopology.Wiring wiring;
    private final VesselProperties settings;
    private final Regions regions;
    private final Topic<byte[], byte[]> alerts;
    private final Topic<Integer, byte[]> ticks;
    private final Counter unanswered;
    private ProcessorContext<Object, Object> context;
    private MotionStore queues;
    private SourceProgress progress;
    private Radar radar;
    private HabitModel habits;
    private int sinceRelease;

    AreaProcessor(VesselTopology.Wiring wiring) {
        this.wiring = wiring;
        settings = wiring.settings();
        regions = new Regions(wiring.partitions());
        alerts = wiring.topics().alertsOf("area");
        ticks = wiring.topics().areaTicks();
        unanswered = wiring.counter("area.waits.abandoned");
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
        int partition = context.taskId().partition();
        radar = new Radar(settings.collisions(), place -> regions.home(place) == partition);
        habits = new HabitModel(
                settings.unusual(),
                new RetainedStore(context, HABITS, HABIT_RETENTION),
                new RetainedStore(context, DEPARTURES, settings.stateRetention()));
        progress = new SourceProgress(wiring.partitions(), settings.areas().maxWait());
        queues = new MotionStore(context, wiring.partitions(), radar.memoryMillis());
        if (settings.collisions().enabled()) {
            queues.released().forEach(radar::plot);
        }
        context.schedule(PUNCTUATE_EVERY, PunctuationType.WALL_CLOCK_TIME, this::punctuate);
    }

    @Override
    public void process(Record<Integer, byte[]> record) {
        AreaNews news = AreaNews.of(record.value());
        long now = context.currentSystemTimeMs();
        progress.heard(news.source(), news.arrivalMillis(), now);
        byte[] motion = news.motion();
        if (motion != null) {
            queues.add(news.source(), motion);
        }
        if (motion == null || ++sinceRelease >= RELEASE_EVERY) {
            release(now);
        }
    }

    private void punctuate(long now) {
        release(now);
        long waiting = queues.earliestArrival();
        for (int source = 0; waiting != MotionStore.NONE && source < wiring.partitions(); source++) {
            if (!queues.isEmpty(source) || !progress.isBehind(source, waiting)) {
                continue;
            }
            if (progress.shouldAsk(source, now)) {
                ticks.send(context, source, Tick.NOW.bytes(), now);
            }
        }
    }

    private void release(long now) {
        sinceRelease = 0;
        long start = System.nanoTime();
        while (mayTake(queues.earliestArrival(), now) && System.nanoTime() - start < BUDGET_NANOS) {
            watch(queues.takeEarliest());
        }
        queues.saveProgress();
    }

    private boolean mayTake(long arrivalMillis, long now) {
        if (arrivalMillis == MotionStore.NONE) {
            return false;
        }
        for (int source = 0; source < wiring.partitions(); source++) {
            if (queues.isEmpty(source) && progress.isBehind(source, arrivalMillis)) {
                if (!progress.isLost(source, now, unanswered::increment)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void watch(Motion motion) {
        if (settings.collisions().enabled()) {
            for (Encounter encounter : radar.sweep(motion)) {
                wiring.topics().encounters().send(context, encounter.pair(), encounter, context.currentSystemTimeMs());
            }
        }
        if (settings.unusual().enabled()
                && motion.lesson() != Motion.Lesson.NONE
                && regions.home(motion.place()) == context.taskId().partition()) {
            habits.observe(motion).ifPresent(alert -> wiring.publish(context, alerts, alert));
        }
    }
}
