package dev.sluice.bench.flink;

import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** Tells the harness how many records the job has judged. Flink's committed offsets move only every 10 s. */
final class Progress {
    static final LongAdder RECORDS = new LongAdder();
    static final LongAdder TABLE_ROWS = new LongAdder();

    private Progress() {}

    static void report() {
        var unused = Executors.newSingleThreadScheduledExecutor()
                .scheduleAtFixedRate(
                        () -> System.out.println("progress " + RECORDS + " " + TABLE_ROWS),
                        0,
                        50,
                        TimeUnit.MILLISECONDS);
    }
}
