package dev.sluice.payments;

import static dev.sluice.payments.PaymentTopics.INBOUND;
import static dev.sluice.payments.PaymentTopics.INBOUND_REKEY;
import static dev.sluice.payments.PaymentTopics.PENDING;
import static dev.sluice.payments.PaymentTopics.REQUESTS;
import static dev.sluice.payments.PaymentTopics.STATUS;
import static dev.sluice.payments.PaymentTopics.UNREADABLE;

import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.model.payments.Outcome;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.payments.check.BankChecks;
import dev.sluice.payments.check.CheckPlan;
import dev.sluice.payments.check.CheckProcessor;
import dev.sluice.payments.intake.DuplicateProcessor;
import dev.sluice.payments.intake.ReadProcessor;
import dev.sluice.payments.outcome.OutcomeProcessor;
import dev.sluice.support.Platform;
import dev.sluice.support.StreamsApp;
import dev.sluice.support.StreamsDefaults;
import dev.sluice.support.state.TaskGauge;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.Topology;

/** The request side: reads each pacs.008, drops duplicates, runs the HTTP checks, and asks for screening. */
final class RequestTopology implements StreamsApp {
    private static final List<Outcome> OUTCOMES =
            List.of(Outcome.DUPLICATE, Outcome.VALIDATION_FAILED, Outcome.RISK_CONTROL_FAILED);

    private final PaymentsProperties properties;
    private final BankChecks bank;

    RequestTopology(PaymentsProperties properties, BankChecks bank) {
        this.properties = properties;
        this.bank = bank;
    }

    @Override
    public String applicationId() {
        return PaymentTopicSpecs.REQUEST_APPLICATION;
    }

    @Override
    public List<TopicSpec> topics() {
        return PaymentTopics.specs(OUTCOMES, INBOUND, INBOUND_REKEY, UNREADABLE, PENDING, REQUESTS, STATUS);
    }

    /** A payment needs no order among a task's inputs, so the task has no reason to wait for one. */
    @Override
    public Map<String, Object> tuning() {
        return StreamsDefaults.INPUTS_IN_ANY_ORDER;
    }

    @Override
    public Topology topology(Platform platform) {
        Topology topology = new Topology();
        TaskGauge openChecks = new TaskGauge(platform.meters(), "sluice.payments.checks.open");
        CheckPlan plan = new CheckPlan(properties.checks().retries(), properties.timeLimits());

        topology.addProcessor("read", () -> new ReadProcessor(platform), INBOUND.source(topology));
        UNREADABLE.sink(topology, "read");
        INBOUND_REKEY.sink(topology, "read");

        topology.addProcessor(
                DuplicateProcessor.NAME,
                () -> new DuplicateProcessor(properties.duplicateWindow()),
                "read",
                INBOUND_REKEY.source(topology));
        DuplicateProcessor.stores(platform.stores())
                .forEach(store -> topology.addStateStore(store, DuplicateProcessor.NAME));

        topology.addProcessor(
                CheckProcessor.NAME,
                () -> new CheckProcessor(bank, plan, properties.checks().maxInFlight(), openChecks, platform.meters()),
                DuplicateProcessor.NAME);
        CheckProcessor.stores(platform.stores()).forEach(store -> topology.addStateStore(store, CheckProcessor.NAME));
        PENDING.sink(topology, CheckProcessor.NAME);
        REQUESTS.sink(topology, CheckProcessor.NAME);

        OutcomeProcessor.addTo(topology, OUTCOMES, platform.meters(), DuplicateProcessor.NAME, CheckProcessor.NAME);
        return topology;
    }
}
