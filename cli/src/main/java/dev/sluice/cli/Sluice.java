package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.console.ConsoleCommand;
import dev.sluice.cli.dlq.DlqCommand;
import dev.sluice.cli.kind.Verb;
import dev.sluice.model.Text;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code sluice} command. */
@Command(
        name = "sluice",
        description = "Screens payments, card transactions and ship positions as they flow through Kafka.",
        mixinStandardHelpOptions = true,
        versionProvider = Sluice.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true)
public final class Sluice {
    private Sluice() {}

    public static void main(String[] args) {
        System.setOut(new PrintStream(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16), false, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        int status;
        try {
            status = commandLine().execute(args);
        } catch (OutOfMemoryError e) {
            status = report("out of memory; split the input, or set SLUICE_JAVA_OPTS=-Xmx8g", 1);
        }
        System.out.flush();
        System.exit(status);
    }

    static CommandLine commandLine() {
        CommandLine sluice = new CommandLine(new Sluice())
                .addSubcommand(Kinds.withOptions(Verb.UP, UpCommand::new))
                .addSubcommand(Kinds.withOptions(Verb.RUN, RunCommand::new))
                .addSubcommand(Kinds.withOptions(Verb.SEND, SendCommand::new))
                .addSubcommand(new TailCommand())
                .addSubcommand(new ConsoleCommand(Kinds.all()))
                .addSubcommand(new DlqCommand(Kinds.all()));
        Kinds.all().forEach(kind -> kind.commands().forEach(sluice::addSubcommand));
        return sluice.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, args) -> report(
                        wrong.getMessage() + " (see "
                                + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help)",
                        2))
                .setExecutionExceptionHandler((failure, command, parsed) -> Text.causes(failure).stream()
                        .filter(CommandException.class::isInstance)
                        .findFirst()
                        .map(known -> report(known.getMessage(), ((CommandException) known).status()))
                        .orElseGet(() -> report(Text.rootCause(failure), 1)));
    }

    private static int report(@Nullable String message, int status) {
        System.err.println("sluice: " + Text.oneLine(message, 2000));
        return status;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"sluice " + Sluice.class.getPackage().getImplementationVersion()};
        }
    }
}
