package dev.sluice.system.cards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.cli.cards.CardsKind;
import dev.sluice.cli.stack.LocalPostgres;
import dev.sluice.cli.stack.LocalStack;
import dev.sluice.cli.stack.Quiescence;
import dev.sluice.cli.stack.ServiceProcess;
import dev.sluice.cli.stack.ServiceSpec;
import dev.sluice.cli.stack.Settings;
import dev.sluice.model.Json;
import dev.sluice.model.cards.CardFilterNames;
import dev.sluice.system.SluiceCommand;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** Real PostgreSQL, Debezium and Kafka, judged against PostgreSQL's own account of what committed in which order. */
class CommitOrderIT {
    private static final Pattern CARD = Pattern.compile("table public.cards: \\w+: card_id\\[text]:'(\\w+)'(.*)");
    private static final Pattern TRANSACTION = Pattern.compile(
            "table public.transactions: INSERT: transaction_id\\[text]:'(.*?)' card_id\\[text]:'(\\w+)'.*");

    @Test
    void noDecisionIsWrongUnderConcurrentWritersRestartsAndASecondInstance(@TempDir Path data) throws Exception {
        Settings settings = new Settings(Map.of("sluice.kafka.partitions", "3"));
        CardsKind kind = new CardsKind();
        try (LocalStack stack = LocalStack.lasting(data, settings, true, true);
                CardWriters writers = new CardWriters(LocalPostgres.of(stack))) {
            stack.cluster().createMissing(kind.inputTopics(settings), 3);
            kind.start(stack);
            LocalPostgres postgres = LocalPostgres.of(stack);
            postgres.execute("SELECT pg_create_logical_replication_slot('oracle', 'test_decoding')");
            postgres.execute("INSERT INTO cards VALUES ('steady', true)");
            stack.awaitReady();
            ServiceProcess first = stack.service("card-filter-service");

            CompletableFuture<Void> writing = writers.write(400);
            await().atMost(SluiceCommand.PATIENCE).until(() -> !forwarded(stack).isEmpty());
            first.kill();
            writing.join();

            // Debezium loses its connection and delivers again, and a backlog grows that today's state would misjudge.
            postgres.kill();
            postgres.start();
            writers.write(200).join();
            FileSystemUtils.deleteRecursively(first.stateDirectory());
            first.start();
            stack.launch(new ServiceSpec("second", "card-filter-service", 0, kind.settingPrefixes(), Map.of()));
            stack.awaitReady();
            writers.write(200).join();

            postgres.execute("INSERT INTO transactions VALUES ('last', 'steady', 1)");
            await().atMost(SluiceCommand.PATIENCE)
                    .pollInterval(Duration.ofMillis(500))
                    .until(() -> forwarded(stack).contains("last"));
            try (Quiescence quiescence = new Quiescence(stack.cluster(), kind.pendingTopics(settings))) {
                quiescence.await(stack::checkAlive);
            }
            List<String> expected = oracle(postgres);
            assertThat(expected).hasSizeBetween(2000, 4000);
            assertThat(forwarded(stack).stream().sorted().toList())
                    .isEqualTo(expected.stream().sorted().toList());
            assertThat(stack.cluster().readAll(CardFilterNames.DEAD_LETTERS)).isEmpty();
        }
    }

    private static List<String> forwarded(LocalStack stack) {
        return stack.cluster().readAll(CardFilterNames.FILTERED).stream()
                .map(record -> Json.MAPPER
                        .readTree(record.value())
                        .get("transaction_id")
                        .asString())
                .toList();
    }

    /** Replays a second replication slot from top to bottom. It looks at no log position and no time. */
    private static List<String> oracle(LocalPostgres postgres) throws SQLException {
        Map<String, Boolean> on = new HashMap<>();
        List<String> forwarded = new ArrayList<>();
        try (Connection connection = postgres.connect();
                Statement sql = connection.createStatement();
                ResultSet changes =
                        sql.executeQuery("SELECT data FROM pg_logical_slot_get_changes('oracle', NULL, NULL)")) {
            while (changes.next()) {
                Matcher card = CARD.matcher(changes.getString(1));
                Matcher transaction = TRANSACTION.matcher(changes.getString(1));
                if (card.matches()) {
                    on.put(card.group(1), card.group(2).endsWith(":true"));
                } else if (transaction.matches() && on.getOrDefault(transaction.group(2), false)) {
                    forwarded.add(transaction.group(1));
                }
            }
        }
        return forwarded;
    }
}
