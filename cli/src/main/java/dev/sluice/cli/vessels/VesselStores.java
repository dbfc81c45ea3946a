package dev.sluice.cli.vessels;

import dev.sluice.cli.kind.Verb;
import dev.sluice.cli.stack.LocalStack;
import java.util.List;
import java.util.Map;

/** The databases that vessel-service's sinks write to in a local stack. */
final class VesselStores {
    static final String SETTING_PREFIX = "sluice.sinks.";

    /** Objects with picocli options that choose the stores. */
    List<Object> options(Verb verb) {
        return List.of();
    }

    /** Starts the stores, and returns the settings that point the service at them. */
    Map<String, String> start(LocalStack stack) throws Exception {
        return Map.of();
    }
}
