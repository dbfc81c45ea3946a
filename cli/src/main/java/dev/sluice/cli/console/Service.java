package dev.sluice.cli.console;

import dev.sluice.cli.cards.CardsKind;
import dev.sluice.cli.fraud.FraudKind;
import dev.sluice.cli.kind.Kind;
import dev.sluice.cli.stack.Settings;
import dev.sluice.cli.vessels.VesselsKind;
import dev.sluice.model.cards.CardFilterNames;
import dev.sluice.model.fraud.FraudTopicSpecs;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.model.vessel.VesselTopicSpecs;
import java.util.List;

/**
 * A line of the overview.
 *
 * @param view the page that shows its work
 * @param inputs the topics whose reading is its rate
 */
record Service(String name, String view, String group, List<String> inputs, List<String> deadLetters) {
    static List<Service> all(Settings settings) {
        VesselTopicSpecs vessels = VesselsKind.topics(settings);
        return List.of(
                new Service(
                        "Payments: checks",
                        "payments",
                        PaymentTopicSpecs.REQUEST_APPLICATION,
                        List.of(PaymentTopicSpecs.INBOUND.name()),
                        List.of(PaymentTopicSpecs.UNREADABLE.name())),
                new Service(
                        "Sanctions gateway",
                        "payments",
                        PaymentTopicSpecs.GATEWAY_GROUP,
                        List.of(PaymentTopicSpecs.REQUESTS.name()),
                        List.of(PaymentTopicSpecs.SANCTIONS_DLQ.name())),
                new Service(
                        "Payments: screening",
                        "payments",
                        PaymentTopicSpecs.CORRELATION_APPLICATION,
                        List.of(PaymentTopicSpecs.PENDING.name()),
                        List.of(PaymentTopicSpecs.UNMATCHED.name())),
                of("Fraud detection", FraudTopicSpecs.APPLICATION_ID, new FraudKind(), settings),
                of("Card filter", CardFilterNames.APPLICATION_ID, new CardsKind(), settings),
                new Service(
                        "Vessels",
                        "vessels",
                        VesselTopicSpecs.APPLICATION_ID,
                        List.of(vessels.input().name()),
                        List.of(vessels.deadLetters().name())));
    }

    private static Service of(String name, String group, Kind kind, Settings settings) {
        return new Service(
                name,
                kind.name(),
                group,
                List.of(kind.inputTopics(settings).get(0).name()),
                kind.deadLetterTopics(settings));
    }
}
