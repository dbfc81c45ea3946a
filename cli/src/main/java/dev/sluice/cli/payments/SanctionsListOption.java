package dev.sluice.cli.payments;

import dev.sluice.cli.simulator.OfacFiles;
import dev.sluice.cli.simulator.SanctionsList;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --sanctions-list} option. */
final class SanctionsListOption {
    @Option(
            names = "--sanctions-list",
            paramLabel = "DIR",
            description = "payments: OFAC's sdn.csv and alt.csv, for the FircoSoft simulator.")
    private @Nullable Path folder;

    SanctionsList read() {
        return folder == null ? SanctionsList.invented() : OfacFiles.read(folder);
    }
}
