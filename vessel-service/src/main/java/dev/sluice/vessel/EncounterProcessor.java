package dev.sluice.vessel;

import dev.sluice.support.topic.Topic;
import dev.sluice.vessel.collision.Encounter;
import dev.sluice.vessel.collision.PairHistory;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Turns encounters into alerts. They are keyed by pair, so a pair has one history whichever areas it sails through. */
final class EncounterProcessor implements Processor<Long, Encounter, Object, Object> {
    static final String STORE = "encounters";

    private final VesselTopology.Wiring wiring;
    private final Topic<byte[], byte[]> alerts;
    private ProcessorContext<Object, Object> context;
    private PairHistory history;

    EncounterProcessor(VesselTopology.Wiring wiring) {
        this.wiring = wiring;
        alerts = wiring.topics().alertsOf("encounter");
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
        Duration forgetAfter = wiring.settings().collisions().forgetAfter();
        history = new PairHistory(forgetAfter, new RetainedStore(context, STORE, forgetAfter.plusDays(1)));
    }

    @Override
    public void process(Record<Long, Encounter> record) {
        if (history.isNews(record.value())) {
            wiring.publish(context, alerts, record.value().alert());
        }
    }
}
