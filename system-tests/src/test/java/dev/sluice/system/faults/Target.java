package dev.sluice.system.faults;

import dev.sluice.cli.cluster.Cluster;
import dev.sluice.cli.stack.Folders;
import dev.sluice.cli.stack.LocalStack;
import dev.sluice.cli.stack.ServiceProcess;
import dev.sluice.cli.stack.ServiceSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** One running service: how to see its progress in Kafka, and how to hurt it. */
final class Target {
    /** Beyond the transaction timeout and the session timeout, which are both 10 s, and the broker's sweep. */
    private static final Duration PAUSE = Duration.ofSeconds(14);

    private final LocalStack stack;
    private final Waiting waiting;
    private final ServiceSpec spec;
    private final ServiceProcess process;
    private final String group;
    private final String input;
    private ServiceProcess second;

    /** Launches the service. */
    Target(LocalStack stack, ServiceSpec spec, String group, String input) throws IOException {
        this.stack = stack;
        this.waiting = new Waiting(stack);
        this.spec = spec;
        this.process = stack.launch(spec);
        this.group = group;
        this.input = input;
    }

    String name() {
        return spec.name();
    }

    Map<TopicPartition, Long> inputEnds() {
        Map<TopicPartition, OffsetSpec> latest = IntStream.range(0, stack.partitions())
                .boxed()
                .collect(Collectors.toMap(number -> new TopicPartition(input, number), number -> OffsetSpec.latest()));
        return Cluster.result(stack.cluster().admin().listOffsets(latest).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    /** For each partition, how far the committed offset is beyond the given one. */
    private List<Long> lead(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, OffsetAndMetadata> committed = Cluster.result(
                stack.cluster().admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        return offsets.entrySet().stream()
                .map(each -> (committed.get(each.getKey()) == null
                                ? 0
                                : committed.get(each.getKey()).offset())
                        - each.getValue())
                .toList();
    }

    /** Records that are in Kafka and not committed yet. One offset a partition may be a transaction's marker. */
    long inFlight() {
        return lead(inputEnds()).stream()
                .mapToLong(lead -> Math.max(0, -lead - 1))
                .sum();
    }

    /** Whether it has committed anything, outputs and all, that was written after these offsets. */
    boolean hasPassed(Map<TopicPartition, Long> offsets) {
        if (!process.isRunning()
                || process.get("/actuator/health/liveness")
                        .filter(answer -> answer.body().contains("ERROR"))
                        .isPresent()) {
            throw new IllegalStateException(name() + " has failed by itself");
        }
        return lead(offsets).stream().anyMatch(lead -> lead > 0);
    }

    List<Fault> faults() {
        List<Fault> faults = new ArrayList<>(List.of(
                fault("kill -9", () -> restart(false)),
                fault("SIGSTOP", this::pause),
                fault("second instance", this::joinAndLeave)));
        if (!spec.module().equals("sanctions-gateway")) {
            faults.add(fault("emptied state", () -> restart(true)));
        }
        return faults;
    }

    private Fault fault(String what, Fault.Strike strike) {
        return new Fault(what + ": " + name(), List.of(this), strike);
    }

    private void restart(boolean emptied) throws IOException {
        process.kill();
        if (emptied) {
            Folders.delete(process.stateDirectory());
        }
        process.start();
    }

    private void pause() throws Exception {
        signal("STOP");
        try {
            waiting.lasting(PAUSE);
        } finally {
            signal("CONT");
        }
    }

    private void signal(String name) throws Exception {
        if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor()
                != 0) {
            throw new IllegalStateException("could not send SIG" + name + " to " + name());
        }
    }

    private void joinAndLeave() throws Exception {

        if (second == null) {
            second = stack.launch(
                    new ServiceSpec(name() + "-2", spec.module(), 0, spec.settingPrefixes(), spec.settings()));
        } else {
            second.start();
        }
        waiting.until(second.name() + " is ready", second::isReady);
        Map<TopicPartition, Long> joined = inputEnds();
        waiting.until(
                "both instances of " + name() + " work",
                () -> lead(joined).stream().allMatch(lead -> lead > 0));
        second.stop();
        waiting.until(second.name() + " has left", () -> instances() <= 1);
    }

    /** Each stream thread is a member of the group, under its process's name. */
    private long instances() {
        return Cluster.result(stack.cluster()
                        .admin()
                        .describeConsumerGroups(List.of(group))
                        .all())
                .get(group)
                .members()
                .stream()
                .map(member -> member.clientId().contains("-StreamThread-")
                        ? member.clientId().replaceAll("-StreamThread-.*", "")
                        : member.consumerId())
                .distinct()
                .count();
    }
}
