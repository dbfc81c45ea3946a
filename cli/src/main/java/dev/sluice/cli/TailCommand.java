package dev.sluice.cli;

import dev.sluice.cli.cluster.Cluster;
import dev.sluice.cli.cluster.ClusterOptions;
import dev.sluice.cli.cluster.TopicReader;
import dev.sluice.cli.input.RecordLines;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tail", description = "Prints the committed records of topics, and follows them.")
final class TailCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "TOPIC", description = "The topics to read.")
    private List<String> topics;

    @Option(names = "--new", description = "Leave out the records that are already there.")
    private boolean onlyNew;

    @Option(names = "--no-follow", description = "Stop at the end of the topics.")
    private boolean stopAtEnd;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() {
        try (Cluster cluster = clusterOptions.connect();
                TopicReader reader = cluster.reader(topics)) {
            if (onlyNew) {
                reader.skipToEnd();
            }
            if (stopAtEnd) {
                reader.readToEnd(record -> System.out.println(RecordLines.format(record)));
                return 0;
            }
            System.err.println("Following " + String.join(", ", topics) + ". Ctrl-C stops.");
            // checkError flushes, and is true once the reader of a pipe has gone.
            while (!System.out.checkError()) {
                reader.poll().forEach(record -> System.out.println(RecordLines.format(record)));
            }
            return 0;
        }
    }
}
