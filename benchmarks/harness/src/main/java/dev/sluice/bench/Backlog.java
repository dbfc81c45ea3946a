package dev.sluice.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Times a contender on records that are all in Kafka. The first third warms it up.
 *
 * @param progress how many of them it has dealt with
 */
record Backlog(Lab lab, Running contender, long records, LongSupplier progress) {

    @FunctionalInterface
    interface Rest {
        void await() throws InterruptedException;
    }

    void measure(Measures measures) throws IOException, InterruptedException {
        measure(measures, () -> {});
    }

    /** @param rest waits for later stages, whose time counts too */
    void measure(Measures measures, Rest rest) throws IOException, InterruptedException {
        lab.await(() -> progress.getAsLong() >= records / 3);
        long from = progress.getAsLong();
        long start = System.nanoTime();
        Duration cpu = contender.cpu();
        if (from > records * 2 / 3) {
            throw new IllegalStateException("the backlog is too short to measure");
        }
        lab.await(() -> progress.getAsLong() >= records);
        rest.await();
        measures.throughput(
                records - from, System.nanoTime() - start, contender.cpu().minus(cpu));
        measures.put("peakMegabytes", contender.peakMegabytes());
    }
}
