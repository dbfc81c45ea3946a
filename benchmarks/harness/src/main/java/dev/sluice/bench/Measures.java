package dev.sluice.bench;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The figures of one run. */
final class Measures {
    static final String RATE = "recordsPerSecond";

    final Map<String, Double> figures = new LinkedHashMap<>();
    /** Reading the whole output takes as long as a run, so only a contender's first is checked. */
    final boolean checksOutput;
    /** The same for all contenders of a work that agree. */
    @Nullable
    String output;

    Measures(boolean checksOutput) {
        this.checksOutput = checksOutput;
    }

    void put(String name, double value) {
        figures.put(name, Math.rint(value * 100) / 100);
    }

    void throughput(long records, long nanos, Duration cpu) {
        put(RATE, Math.rint(records * 1e9 / nanos));
        put("cpuMicrosPerRecord", cpu.toNanos() / 1e3 / records);
    }

    void latency(List<Long> millis) {
        List<Long> sorted = millis.stream().sorted().toList();
        for (int percentile : List.of(50, 95, 99)) {
            put("p" + percentile + "Millis", (double) sorted.get(sorted.size() * percentile / 100));
        }
    }

    @Override
    public String toString() {
        return figures + (output == null ? "" : " " + output);
    }
}
