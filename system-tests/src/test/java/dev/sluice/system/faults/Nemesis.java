package dev.sluice.system.faults;

import dev.sluice.cli.stack.LocalStack;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;

/** Strikes in lanes, side by side. Each lane goes through its faults again and again, in a new order each time. */
final class Nemesis {
    /** Kafka's faults hold up every lane, so they leave the others room. */
    private static final int KAFKA_REST_SECONDS = 90;

    private final Waiting waiting;
    private final long seed;
    private final Pattern wanted;
    private final int minFaults;
    private final Findings findings;
    /** By fault: the seconds from each strike to its victims' first new commit. */
    private final Map<String, List<Double>> recoveries = Collections.synchronizedMap(new TreeMap<>());

    Nemesis(LocalStack stack, long seed, Pattern wanted, int minFaults, Findings findings) {
        this.minFaults = minFaults;
        this.waiting = new Waiting(stack);
        this.seed = seed;
        this.wanted = wanted;
        this.findings = findings;
    }

    void strikeFor(Duration time, List<List<Fault>> lanes) throws InterruptedException {
        long end = System.nanoTime() + time.toNanos();
        Random seeds = new Random(seed);
        List<Thread> threads = new ArrayList<>();
        List<List<Fault>> chosen = lanes.stream()
                .map(lane -> lane.stream()
                        .filter(fault -> wanted.matcher(fault.name()).find())
                        .toList())
                .toList();
        int kafkaRestSeconds = chosen.stream().filter(lane -> !lane.isEmpty()).count() > 1 ? KAFKA_REST_SECONDS : 0;
        for (List<Fault> faults : chosen) {
            Random random = new Random(seeds.nextLong());
            threads.add(new Thread(() -> runLane(faults, random, end, kafkaRestSeconds)));
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private void runLane(List<Fault> faults, Random random, long end, int kafkaRestSeconds) {
        // However short the run, every service is killed once.
        Deque<Fault> next = new ArrayDeque<>(faults.stream()
                .filter(fault -> fault.name().startsWith("kill -9"))
                .toList());
        try {
            for (int owed = next.size(); !faults.isEmpty() && findings.held() && (owed > 0 || goesOn(end)); owed--) {
                if (next.isEmpty()) {
                    List<Fault> shuffled = new ArrayList<>(faults);
                    Collections.shuffle(shuffled, random);
                    next.addAll(shuffled);
                }

                Fault fault = next.remove();
                strike(fault, Duration.ofMillis(random.nextInt(1000, 2500)));
                for (int rest = fault.name().startsWith(Brokers.NAME) ? kafkaRestSeconds : 0;
                        rest > 0 && goesOn(end);
                        rest--) {
                    waiting.lasting(Duration.ofSeconds(1));
                }
            }
        } catch (Exception e) {
            findings.wrong("a fault could not be struck or was not survived: " + e);
        }
    }

    private boolean goesOn(long endNanos) {
        return System.nanoTime() < endNanos || count() < minFaults;
    }

    /** @param delay after the victims have committed, so that the strike falls anywhere in a transaction */
    private void strike(Fault fault, Duration delay) throws Exception {
        Map<Target, Map<TopicPartition, Long>> healthy = ends(fault);
        awaitProgress(healthy, "before " + fault.name());
        waiting.lasting(delay);
        AtomicLong inFlight = new AtomicLong();
        waiting.until(
                "work is in flight for " + fault.name(),
                () -> inFlight.addAndGet(fault.victims().stream()
                                .mapToLong(Target::inFlight)
                                .sum())
                        > 0);
        long start = System.nanoTime();
        fault.strike().run();
        awaitProgress(ends(fault), "after " + fault.name());
        double seconds = (System.nanoTime() - start) / 1e9;
        recoveries
                .computeIfAbsent(fault.name(), name -> new CopyOnWriteArrayList<>())
                .add(seconds);
        System.out.printf(
                "%3d  %-46s %6d records in flight, new output after %.1f s%n",
                count(), fault.name(), inFlight.get(), seconds);
    }

    private Map<Target, Map<TopicPartition, Long>> ends(Fault fault) throws Exception {
        Map<Target, Map<TopicPartition, Long>> ends = new HashMap<>();
        for (Target victim : fault.victims()) {
            waiting.until("Kafka answers", () -> ends.computeIfAbsent(victim, Target::inputEnds) != null);
        }
        return ends;
    }

    private void awaitProgress(Map<Target, Map<TopicPartition, Long>> ends, String when) throws Exception {
        for (Map.Entry<Target, Map<TopicPartition, Long>> end : ends.entrySet()) {
            waiting.until(
                    end.getKey().name() + " works " + when, () -> end.getKey().hasPassed(end.getValue()));
        }
    }

    int count() {
        synchronized (recoveries) {
            return recoveries.values().stream().mapToInt(List::size).sum();
        }
    }

    void report() {
        recoveries.forEach((name, seconds) -> {
            List<Double> sorted = seconds.stream().sorted().toList();
            System.out.printf(
                    "%-46s %3d times, new output after %.1f s (median), %.1f s (worst)%n",
                    name, sorted.size(), sorted.get(sorted.size() / 2), sorted.get(sorted.size() - 1));
        });
    }
}
