package dev.sluice.vessel;

import dev.sluice.model.Json;
import dev.sluice.model.vessel.Mmsi;
import dev.sluice.model.vessel.Tick;
import dev.sluice.model.vessel.VesselPosition;
import dev.sluice.model.vessel.VesselTrack;
import dev.sluice.model.vessel.ais.Report;
import dev.sluice.model.vessel.ais.Skip;
import dev.sluice.support.state.Deadlines;
import dev.sluice.support.topic.UnknownFormatException;
import dev.sluice.vessel.area.AreaNews;
import dev.sluice.vessel.area.Motion;
import dev.sluice.vessel.area.Regions;
import dev.sluice.vessel.format.Packer;
import dev.sluice.vessel.format.PositionJson;
import dev.sluice.vessel.gap.FeedNews;
import dev.sluice.vessel.gap.FeedSlots;
import dev.sluice.vessel.gap.Silence;
import dev.sluice.vessel.watch.Alert;
import dev.sluice.vessel.watch.Findings;
import dev.sluice.vessel.watch.VesselState;
import dev.sluice.vessel.watch.VesselWatch;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs the {@link VesselWatch} over one partition's vessels: one read and one write of state for each report. */
final class WatchProcessor implements Processor<Object, Object, Object, Object>, Findings {
    static final String NAME = "watch";
    static final String VESSELS = "vessels";
    static final String DEADLINES = "vessel-deadlines";
    private static final Duration PUNCTUATE_EVERY = Duration.ofMillis(500);

    private final VesselTopology.Wiring wiring;
    private final VesselTopics topics;
    private final VesselWatch watch;
    private final Regions regions;
    private final FeedSlots slots;
    private final Counter positions;
    private final Counter late;
    private final Counter suspect;
    private final Counter tracks;
    private final PositionJson json = new PositionJson();
    private final Packer packer = new Packer();
    private ProcessorContext<Object, Object> context;
    private RetainedStore vessels;
    private Deadlines deadlines;
    private PartitionClock clock;
    private int partition;
    private long heardSlot;
    /** The key and the timestamp of the report in hand. */
    private byte[] key = {};

    private long recordMillis;

    WatchProcessor(VesselTopology.Wiring wiring, VesselWatch watch) {
        this.wiring = wiring;
        this.watch = watch;
        topics = wiring.topics();
        regions = new Regions(wiring.partitions());
        slots = new FeedSlots(wiring.settings().gaps());
        positions = wiring.counter("positions");
        late = wiring.counter("positions.late");
        suspect = wiring.counter("positions.suspect");
        tracks = wiring.counter("tracks");
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
        partition = context.taskId().partition();
        vessels = new RetainedStore(context, VESSELS, wiring.settings().stateRetention());
        deadlines = new Deadlines(context, DEADLINES);
        clock = new PartitionClock(watch.longestSilenceMillis());
        heardSlot = -1;
        if (wiring.settings().usesTime()) {
            context.schedule(PUNCTUATE_EVERY, PunctuationType.WALL_CLOCK_TIME, this::punctuate);
        }
    }

    @Override
    public void process(Record<Object, Object> record) {
        if (record.value() instanceof Report report) {
            key = (byte[]) record.key();
            recordMillis = record.timestamp();
            accept(report);
        } else {
            byte[] tick = (byte[]) record.value();
            UnknownFormatException.check("tick", tick, Tick.FORMAT);
            accept(Tick.of(tick), record.timestamp());
        }
    }

    private void accept(Report report) {
        long now = context.currentSystemTimeMs();
        long arrival = Math.min(recordMillis, now);
        wake(clock.onReport(arrival, now));
        VesselState state = VesselState.of(vessels.get(key));
        if (watch.accept(report, state, arrival, now, this)) {
            vessels.put(key, state.bytes(packer));
        }
        if (wiring.settings().gaps().enabled() && report.fix() != null && slots.of(arrival) != heardSlot) {
            heardSlot = slots.of(arrival);
            tell(FeedNews.heard(arrival));
        }
    }

    private void accept(Tick tick, long tickMillis) {
        long now = context.currentSystemTimeMs();
        long quietUntil = clock.onTick(tickMillis, now);
        long until = tick == Tick.END_OF_INPUT ? Long.MAX_VALUE : quietUntil;
        wake(until);
        if (deadlines.anyDue(until)) {
            // The scan used up its time budget, and goes on after a commit.
            topics.ticks().send(context, partition, tick.bytes(), now);
        }
    }

    private void wake(long untilMillis) {
        if (watch.longestSilenceMillis() == 0) {
            return;
        }
        deadlines.expire(untilMillis, deadline -> {
            byte[] stored = vessels.get(deadline.id());
            if (stored != null) {
                VesselState state = VesselState.of(stored);
                watch.wake(Integer.parseInt(deadline.textId()), state, untilMillis, this);
                vessels.put(deadline.id(), state.bytes(packer));
            }
        });
    }

    private void punctuate(long now) {
        if (clock.wantsTick(now) && deadlines.anyDue(clock.quietUntil(now))) {
            clock.onTickSent(now);
            topics.ticks().send(context, partition, Tick.NOW.bytes(), now);
        }
        long progress = clock.takeProgress();
        if (progress != PartitionClock.UNKNOWN && wiring.settings().usesAreas()) {
            byte[] news = AreaNews.progress(partition, progress);
            for (int area = 0; area < wiring.partitions(); area++) {
                topics.areas().send(context, area, news, now);
            }
        }
    }

    @Override
    public void position(VesselPosition position) {
        topics.positions().send(context, key, json.write(position), recordMillis);
        positions.increment();
        if (position.late() || position.suspect()) {
            (position.late() ? late : suspect).increment();
        }
    }

    @Override
    public void skipped(Skip reason) {
        wiring.skipped(reason);
    }

    @Override
    public void alert(Alert alert) {
        wiring.publish(context, topics.alerts(), alert);
    }

    @Override
    public void track(VesselTrack track) {
        byte[] value = Json.MAPPER.writeValueAsBytes(track);
        topics.tracks().send(context, Mmsi.key(track.mmsi()), value, context.currentSystemTimeMs());
        tracks.increment();
    }

    @Override
    public void motion(Motion motion, double reachNm) {
        byte[] news = AreaNews.motion(partition, motion, packer);
        regions.forEachWithin(
                motion.place(),
                reachNm,
                area -> topics.areas().send(context, area, news, context.currentSystemTimeMs()));
    }

    @Override
    public void silence(Silence silence) {
        tell(FeedNews.of(silence));
    }

    /** One key, so that one task knows of the whole feed. */
    private void tell(FeedNews news) {
        topics.feed().send(context, 0, news, context.currentSystemTimeMs());
    }

    @Override
    public void wakeAt(int mmsi, long arrivalMillis) {
        deadlines.schedule(arrivalMillis, Mmsi.key(mmsi));
    }
}
