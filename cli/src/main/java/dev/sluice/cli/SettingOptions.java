package dev.sluice.cli;

import dev.sluice.cli.stack.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
public final class SettingOptions {
    @Option(names = "--set", paramLabel = "PROPERTY=VALUE", description = "A setting of a service or a simulator.")
    private Map<String, String> values = new LinkedHashMap<>();

    public Settings settings() {
        return new Settings(values);
    }
}
