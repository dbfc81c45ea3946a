package dev.sluice.system.faults;

import dev.sluice.cli.stack.LocalStack;
import dev.sluice.cli.stack.Quiescence;
import dev.sluice.cli.stack.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Strikes running services with faults, and then checks their committed output against what was sent. */
@Command(name = "system-tests/faults", mixinStandardHelpOptions = true)
public final class FaultSuite implements Callable<Integer> {
    private static final int PARTITIONS = 3;

    @Option(names = "--seed", description = "Decides the traffic and the order of the faults.")
    private long seed = 1;

    @Option(names = "--minutes", description = "How long faults go on. Every service is struck at least once.")
    private double minutes = 1;

    @Option(names = "--min-faults", description = "Go on beyond the time until so many faults have struck.")
    private int minFaults;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "KIND",
            description = "Some of payments, fraud, cards, vessels.")
    private List<String> only = List.of("payments", "fraud", "cards", "vessels");

    @Option(names = "--faults", paramLabel = "PATTERN", description = "Only the faults whose name holds this pattern.")
    private Pattern wanted = Pattern.compile("");

    @Option(names = "--brokers", description = "1, or 3 so that one can be lost (default 3).")
    private int brokerCount = 3;

    @Option(names = "--one-at-a-time", description = "Let no two faults overlap, as measuring recovery needs.")
    private boolean oneAtATime;

    @Option(names = "--at-least-once", description = "Turn the guarantee off, to see the checker fail.")
    private boolean atLeastOnce;

    @Option(names = "--set", paramLabel = "PROPERTY=VALUE", description = "A setting for every service.")
    private Map<String, String> given = new HashMap<>();

    public static void main(String[] args) {
        System.exit(new CommandLine(new FaultSuite()).execute(args));
    }

    @Override
    public Integer call() throws Exception {
        Map<String, String> settings =
                new HashMap<>(Map.of("sluice.kafka.replication-factor", Integer.toString(brokerCount)));
        settings.putAll(given);
        if (atLeastOnce) {
            settings.put("sluice.streams.properties.processing.guarantee", "at_least_once");
            settings.put("sluice.streams.commit-interval", "10s");
        }
        List<Workload> workloads = only.stream().map(this::workload).toList();
        Findings findings = new Findings();
        Nemesis nemesis;
        try (Brokers brokers = new Brokers(brokerCount);
                LocalStack stack =
                        LocalStack.throwawayOn(brokers.bootstrapServers(), new Settings(settings), PARTITIONS)) {
            for (Workload workload : workloads) {
                workload.start(stack);
            }
            stack.awaitReady();
            nemesis = new Nemesis(stack, seed, wanted, minFaults, findings);
            try (Traffic traffic = new Traffic(stack, workloads, findings)) {
                nemesis.strikeFor(Duration.ofMillis((long) (minutes * 60_000)), lanes(stack, brokers, workloads));
            }
            if (findings.held()) {
                System.out.println("Faults are over. Waiting for every outcome.");
                for (Workload workload : workloads) {
                    workload.finish();
                }
                drain(
                        stack,
                        workloads.stream()
                                .flatMap(workload -> workload.pendingTopics().stream())
                                .toList());
                for (Workload workload : workloads) {
                    workload.check(findings);
                }
            } else {
                System.out.println("The run broke off, so its output was not checked.");
            }
            if (!findings.held()) {
                keepLogs(stack);
            }
        }
        nemesis.report();
        findings.problems().forEach(System.out::println);
        System.out.printf(
                "%d faults, %d records (%s), %d lost, %d doubled, %d wrong%n",
                nemesis.count(),
                workloads.stream().mapToLong(Workload::sent).sum(),
                workloads.stream()
                        .map(workload -> workload.sent() + " " + workload.name())
                        .collect(Collectors.joining(", ")),
                findings.lost(),
                findings.doubled(),
                findings.wrong());
        return findings.held() && nemesis.count() > 0 ? 0 : 1;
    }

    private Workload workload(String kind) {
        Random random = new Random(seed ^ kind.hashCode());
        return switch (kind) {
            case "payments" -> new PaymentsWorkload(random);
            case "fraud" -> new FraudWorkload(random);
            case "cards" -> new CardsWorkload(random);
            case "vessels" -> new VesselsWorkload(random);
            default -> throw new IllegalArgumentException(kind + " is not a kind");
        };
    }

    private List<List<Fault>> lanes(LocalStack stack, Brokers brokers, List<Workload> workloads) {
        List<List<Fault>> lanes = new ArrayList<>();
        for (Workload workload : workloads) {
            lanes.add(workload.targets().stream()
                    .flatMap(target -> target.faults().stream())
                    .toList());
        }
        lanes.add(workloads.stream()
                .flatMap(workload -> workload.faults().stream())
                .toList());
        lanes.add(brokers.faults(
                stack,
                workloads.stream()
                        .flatMap(workload -> workload.targets().stream())
                        .toList()));
        return oneAtATime ? List.of(lanes.stream().flatMap(List::stream).toList()) : lanes;
    }

    /** Ends only when no group has a record to read and no pending entry is left. */
    static void drain(LocalStack stack, List<String> pendingTopics) throws InterruptedException {
        try (Quiescence quiescence = new Quiescence(stack.cluster(), pendingTopics)) {
            quiescence.await(() -> {});
        }
    }

    private static void keepLogs(LocalStack stack) throws IOException {
        Path kept = Files.createTempDirectory("sluice-fault-logs-");
        try (Stream<Path> logs = Files.list(stack.folder("logs"))) {
            for (Path log : logs.toList()) {
                Files.copy(log, kept.resolve(log.getFileName()));
            }
        }
        System.out.println("The logs are in " + kept);
    }
}
