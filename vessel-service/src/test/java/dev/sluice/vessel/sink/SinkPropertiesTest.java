package dev.sluice.vessel.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

class SinkPropertiesTest {
    private static SinkProperties bind(String name, String value) {
        return new Binder(new MapConfigurationPropertySource(Map.of("sluice.sinks." + name, value)))
                .bindOrCreate("sluice.sinks", SinkProperties.class);
    }

    @ParameterizedTest
    @CsvSource({
        "postgres.url, postgres://me:secret@localhost/db",
        "redis.url, redis://:secret@localhost:6379",
        "redis.url, redis://:secret word@localhost",
        "redis.url, localhost:6379",
        "clickhouse.url, http://localhost:8123/?password=secret",
        "redis.expiry, 0s",
        "batch-size, 0"
    })
    void aWrongSettingIsNamedWithoutItsValue(String name, String value) {
        assertThatThrownBy(() -> bind(name, value))
                .rootCause()
                .hasMessageStartingWith("sluice.sinks." + name)
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"postgres", "redis", "clickhouse"})
    void noPasswordIsPrinted(String sink) {
        assertThat(bind(sink + ".password", "secret").toString()).doesNotContain("secret");
    }

    /** Flyway refuses a database whose applied migration differs from the file. */
    @Test
    void aReleasedMigrationNeverChanges() {
        CRC32 checksum = new CRC32();
        Destination.resource("postgres/V1__vessels.sql").lines().forEach(line -> checksum.update(line.getBytes(UTF_8)));
        assertThat(checksum.getValue()).isEqualTo(2561849112L);
    }
}
