package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.cli.stack.Installation;
import dev.sluice.cli.stack.ServiceProcess;
import dev.sluice.model.Supervision;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A contender's process. Its memory is read from Linux's /proc. */
final class Running {
    private final ProcessHandle handle;
    private final @Nullable ServiceProcess service;
    /** A Flink job's own counts: records judged, and table rows taken by all its tasks together. */
    private volatile List<Long> reported = List.of(0L, 0L);

    Running(ServiceProcess service) {
        this.service = service;
        handle = ProcessHandle.of(service.pid()).orElseThrow();
    }

    Running(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put(Supervision.VARIABLE, "true");
        Process process = builder.start();
        service = null;
        handle = process.toHandle();
        Thread reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(this::take));
        reader.setDaemon(true);
        reader.start();
    }

    private void take(String line) {
        if (line.startsWith("progress ")) {
            reported = Stream.of(line.split(" ")).skip(1).map(Long::valueOf).toList();
        } else if (!line.startsWith("SLF4J")) {
            System.err.println("  " + line);
        }
    }

    long reportedRecords() {
        return reported.get(0);
    }

    long reportedTableRows() {
        return reported.get(1);
    }

    ServiceProcess service() {
        return requireNonNull(service);
    }

    Duration cpu() {
        return handle.info().totalCpuDuration().orElseThrow();
    }

    double peakMegabytes() throws IOException {
        String line = Files.readAllLines(Path.of("/proc/" + handle.pid() + "/status")).stream()
                .filter(each -> each.startsWith("VmHWM"))
                .findFirst()
                .orElseThrow();
        return Math.rint(Long.parseLong(line.replaceAll("\\D", "")) / 1024.0);
    }

    void checkAlive() {
        if (service != null && !service.isRunning()) {
            service.checkAlive();
        }
        if (!handle.isAlive()) {
            throw new IllegalStateException("a contender has ended");
        }
    }

    void stop(@Nullable Path recording) throws IOException, InterruptedException {
        if (recording != null) {
            String jcmd = Path.of(Installation.java()).resolveSibling("jcmd").toString();
            new ProcessBuilder(jcmd, Long.toString(handle.pid()), "JFR.dump", "filename=" + recording)
                    .start()
                    .waitFor();
        }
        handle.destroyForcibly();
        handle.onExit().join();
    }
}
