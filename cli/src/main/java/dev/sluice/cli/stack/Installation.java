package dev.sluice.cli.stack;

import dev.sluice.cli.CommandException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the services' jars and the Java to run them with. */
public final class Installation {
    private Installation() {}

    public static Path home() {
        return Path.of(System.getProperty("sluice.home", System.getProperty("sluice.root", ".")))
                .toAbsolutePath();
    }

    public static Path jar(String module) {
        Path jar = home().resolve(module).resolve("target").resolve(module + ".jar");
        if (!Files.exists(jar)) {
            throw CommandException.failure(jar + " is missing; ./sluice builds it");
        }
        return jar;
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }
}
